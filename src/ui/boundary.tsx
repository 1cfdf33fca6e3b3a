import { CircleAlert } from "lucide-react";
import { Component, Suspense, type ReactNode } from "react";
import { Button } from "./button.tsx";
import { EmptyState, Loading } from "./feedback.tsx";

interface BoundaryProps {
  /** Shown while lazy children load. */
  fallback?: ReactNode;
  children: ReactNode;
}

/** As Chromium, Firefox, Safari and Vite word it. A page remembers a failed import, so only a reload tries again. */
const NOT_LOADED = /dynamically imported module|Importing a module script failed|Unable to preload CSS/;

/** Keeps a part that is loading, or has failed, from blanking the rest of the app. */
export class Boundary extends Component<BoundaryProps, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    const { fallback = <Loading />, children } = this.props;
    if (!error) return <Suspense fallback={fallback}>{children}</Suspense>;
    const isNotLoaded = NOT_LOADED.test(error.message);
    return (
      <EmptyState
        icon={CircleAlert}
        title="This part could not be shown"
        action={
          isNotLoaded ? (
            <Button onPress={() => location.reload()}>Reload Whence</Button>
          ) : (
            <Button onPress={() => this.setState({ error: undefined })}>Try again</Button>
          )
        }
      >
        {isNotLoaded ? "Its code could not be fetched. Check the connection, then reload." : error.message}
      </EmptyState>
    );
  }
}
