import { useEffect } from "react";
import { setState, useStore } from "../state/store.js";
import { Button, IconButton } from "../ui/Button.js";
import { Icon } from "../ui/Icon.js";
import { Problem, Prose } from "../ui/Problem.js";

const TOAST_MS = { done: 4000, warning: 15_000, error: 15_000 };

export function Banners() {
  const outage = useStore((state) => state.outage);
  const hasConflict = useStore((state) => state.conflict !== undefined);
  return (
    <>
      {outage && (
        <div className="banner" role="alert" data-tone="error">
          <Problem severity="error" message={outage} />
        </div>
      )}
      {hasConflict && (
        <div className="banner" role="alert" data-tone="warning">
          <Problem severity="warning" message="checks.yaml changed on disk while you had unsaved edits." />
          <Button onClick={() => setState({ saving: true })}>Compare versions</Button>
        </div>
      )}
    </>
  );
}

const dismiss = () => setState({ notice: undefined });

export function Toast() {
  const notice = useStore((state) => state.notice);
  useEffect(() => {
    const timer = notice && setTimeout(dismiss, TOAST_MS[notice.tone]);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <div className="toasts" role="status" aria-label="Notices">
      {notice && (
        <div className="toast" data-tone={notice.tone}>
          <Icon name={notice.tone} />
          <span>
            <Prose text={notice.text} />
          </span>
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
