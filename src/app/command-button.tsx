import { Search } from "lucide-react";
import { lazy, useEffect, useState, type ReactElement } from "react";
import { Boundary } from "../ui/boundary.tsx";
import { IconButton } from "../ui/button.tsx";

const CommandPalette = lazy(() => import("./command-palette.tsx"));

export function CommandButton(): ReactElement {
  const [isOpen, setIsOpen] = useState(false);
  useEffect(() => {
    function openByKeys(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "k") return;
      event.preventDefault();
      // Its commands would act on what lies behind an open dialog.
      if (!document.querySelector("[role=dialog]")) setIsOpen(true);
    }
    window.addEventListener("keydown", openByKeys);
    return () => window.removeEventListener("keydown", openByKeys);
  }, []);
  return (
    <>
      <IconButton icon={Search} label="Find a command (Ctrl+K)" onPress={() => setIsOpen(true)} />
      <Boundary fallback={null}>{isOpen && <CommandPalette onClose={() => setIsOpen(false)} />}</Boundary>
    </>
  );
}
