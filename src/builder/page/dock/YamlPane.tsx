import { useEffect, useLayoutEffect, useMemo, useRef, useState, type KeyboardEvent } from "react";
import type { Diagnostic } from "../../../frontend/diagnostic.js";
import { worstOf } from "../model/problems.js";
import { asShown, offsetIn, sharedEnds, shownOffset, withTyping } from "../model/text-change.js";
import { selectPath } from "../state/actions.js";
import { endTyping, typeText } from "../state/document.js";
import { getState, setState, useStore } from "../state/store.js";
import { highlightLines, type Token } from "./highlight.js";
import { linesOf, pathAt } from "./places.js";

/** In pixels, as in dock.css. */
const LINE = 20;

/** A real textarea, with its text transparent, over a coloured copy of the lines that are in view. */
export function YamlPane() {
  const text = useStore((state) => state.text);
  const tree = useStore((state) => state.tree);
  const selection = useStore((state) => state.selection);
  const diagnostics = useStore((state) => state.diagnostics);
  const focus = useStore((state) => state.focus);
  const area = useRef<HTMLTextAreaElement>(null);
  const [scroll, setScroll] = useState({ left: 0, top: 0, height: 0 });
  const shown = useMemo(() => asShown(text), [text]);

  const [from = -1, to = -1] = useMemo(
    () => (tree && selection && linesOf(tree, selection)) ?? [],
    [tree, selection],
  );

  function measure() {
    const { scrollLeft: left = 0, scrollTop: top = 0, clientHeight: height = 0 } = area.current ?? {};
    setScroll({ left, top, height });
  }
  useLayoutEffect(() => {
    const observer = new ResizeObserver(measure);
    if (area.current) observer.observe(area.current);
    return () => observer.disconnect();
  }, []);

  function scrollTo(first: number, last = first) {
    const element = area.current;
    if (!element) return;
    const isInView =
      first * LINE >= element.scrollTop && (last + 2) * LINE <= element.scrollTop + element.clientHeight;
    if (!isInView) element.scrollTop = (first - 1) * LINE;
  }
  const lineOf = (offset: number) => shown.slice(0, offset).split("\n").length - 1;

  // A change from elsewhere is brought into view; after an undo in here, the cursor goes to it too.
  const lastKnown = useRef(shown);
  useLayoutEffect(() => {
    if (lastKnown.current === shown) return;
    const [start, end] = sharedEnds(lastKnown.current, shown);
    lastKnown.current = shown;
    if (document.activeElement === area.current)
      area.current?.setSelectionRange(shown.length - end, shown.length - end);
    scrollTo(lineOf(start));
  }, [shown]);
  useEffect(() => {
    if (from >= 0 && document.activeElement !== area.current) scrollTo(from, to);
  }, [from]);
  useEffect(() => {
    if (focus?.on !== "yaml") return;
    const [start, end] = [shownOffset(text, focus.start), shownOffset(text, focus.end)];
    area.current?.focus();
    area.current?.setSelectionRange(start, end);
    scrollTo(lineOf(start));
    setState({ focus: undefined });
  }, [focus]);

  function followCursor({ selectionStart }: HTMLTextAreaElement) {
    const now = getState();
    if (now.tree?.text === now.text) selectPath(pathAt(now.tree, offsetIn(now.text, selectionStart)));
  }

  const first = Math.max(0, Math.floor(scroll.top / LINE) - 1);
  const last = first + Math.ceil(scroll.height / LINE) + 2;
  const visible = useMemo(() => highlightLines(shown, first, last), [shown, first, last]);
  return (
    <div className="editor code">
      <div className="editor-lines" aria-hidden="true" style={{ top: first * LINE - scroll.top }}>
        {visible.map((tokens, index) => {
          const line = first + index;
          const problem = worstOf(diagnostics.filter(({ span }) => span.start.line === line + 1));
          return (
            <div
              key={line}
              className="line"
              data-selected={line >= from && line <= to}
              data-tone={problem?.severity}
            >
              <span className="gutter">{line + 1}</span>
              <span className="line-text" style={{ translate: -scroll.left }}>
                {problem && <Underline tokens={tokens} span={problem.span} />}
                {tokens.map((token, place) => (
                  <span key={place} className={`yaml-${token.kind}`}>
                    {token.text}
                  </span>
                ))}
              </span>
            </div>
          );
        })}
      </div>
      <textarea
        ref={area}
        aria-label="YAML"
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        autoComplete="off"
        value={shown}
        onChange={({ target }) => {
          lastKnown.current = target.value;
          typeText(withTyping(text, target.value));
        }}
        onKeyDown={keepIndent}
        onBlur={endTyping}
        onSelect={({ currentTarget }) => followCursor(currentTarget)}
        onScroll={measure}
      />
    </div>
  );
}

function Underline({ tokens, span: { start, end } }: { tokens: Token[]; span: Diagnostic["span"] }) {
  const line = tokens.map(({ text }) => text).join("");
  const marked = line.slice(start.column - 1, end.line === start.line ? end.column - 1 : undefined);
  return (
    <span className="underline">
      {line.slice(0, start.column - 1)}
      <u>{marked || " "}</u>
    </span>
  );
}

/** Enter starts the next line under this one's first key. Tab is left alone, so that it still leaves the pane. */
function keepIndent(event: KeyboardEvent<HTMLTextAreaElement>) {
  if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
  const { value, selectionStart } = event.currentTarget;
  const line = value.slice(0, selectionStart).split("\n").at(-1) ?? "";
  const indent = /^ *(- +(?=[\w-]+:))?/.exec(line)?.[0].length ?? 0;
  // Deprecated, but still the only way to type into a textarea as the user would.
  if (document.execCommand("insertText", false, `\n${" ".repeat(indent)}`)) event.preventDefault();
}
