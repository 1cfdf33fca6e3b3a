/** Dialogs and menus hand the focus back themselves, a frame after they close. */
const GRACE_MS = 60;
const REGIONS = "#root > * > header, nav[aria-label=Project], main, aside";

function focusPart(part: HTMLElement): void {
  if (!part.hasAttribute("tabindex")) {
    part.tabIndex = -1;
    // Left on, it would take the focus at every click inside.
    part.addEventListener("blur", () => part.removeAttribute("tabindex"), { once: true });
  }
  part.focus({ preventScroll: true });
}

/**
 * A control that removes, hides or disables itself drops the focus, and with it a keyboard user's place.
 * The focus then goes to what is left of the control's surroundings.
 */
export function keepFocus(): void {
  let surroundings: HTMLElement[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  function restore(): void {
    timer = undefined;
    const focused = document.activeElement!;
    if (focused !== document.body && !focused.matches(":disabled")) return;
    const fallback = document.querySelector<HTMLElement>("[role=dialog]") ?? document.querySelector("main");
    const part = surroundings.find((one) => one.checkVisibility() && !one.closest("[inert]")) ?? fallback;
    if (part) focusPart(part);
  }
  const changes = new MutationObserver(() => void (timer ??= setTimeout(restore, GRACE_MS)));
  const watched = { subtree: true, childList: true, attributeFilter: ["disabled"] };
  window.addEventListener("keydown", () => changes.observe(document.body, watched), true);
  // A dialog hears Escape only while it has the focus, so there it is kept for a mouse user too.
  window.addEventListener(
    "pointerdown",
    ({ target }) => {
      if (target instanceof Element && target.closest("[role=dialog]")) changes.observe(document.body, watched);
      else changes.disconnect();
    },
    true,
  );
  window.addEventListener("focusin", ({ target }) => {
    if (!(target instanceof Element)) return;
    const within = target.closest("header, nav, main, aside, [role=dialog]");
    surroundings = [];
    for (let part = target.parentElement; part && within?.contains(part); part = part.parentElement)
      surroundings.push(part);
  });
}

/** F6 goes round the header, the project, the view and the side panel, unless a tour has taken the key. */
export function cycleRegions(event: KeyboardEvent): void {
  if (event.key !== "F6" || event.defaultPrevented || document.querySelector("[role=dialog]")) return;
  event.preventDefault();
  const regions = [...document.querySelectorAll<HTMLElement>(REGIONS)].filter((region) => region.checkVisibility());
  const place = regions.findIndex((region) => region.contains(document.activeElement));
  const next = regions.at(event.shiftKey ? Math.max(place, 0) - 1 : (place + 1) % regions.length);
  if (next) focusPart(next);
}
