"use client";

import type { ReactElement } from "react";

interface NotesRowProps {
  notes: string[];
  colSpan: number;
}

/** What a paste came to, as a row of its table under the one that has focus. */
export function NotesRow({ notes, colSpan }: NotesRowProps): ReactElement {
  return (
    <tr className="border-t bg-amber-500/15">
      <td colSpan={colSpan} className="max-w-0 p-0">
        <div
          // A note that comes later has to be brought into view too.
          key={notes.length}
          ref={showInNextFrame}
          data-slot="paste-note"
          className="sticky start-0 grid max-w-[calc(100vw-2rem)] scroll-my-2 gap-1 px-3 py-2 wrap-anywhere text-amber-900 dark:text-amber-200"
        >
          {notes.map((note, index) => (
            <p key={index}>{note}</p>
          ))}
        </div>
      </td>
    </tr>
  );
}

/** Measuring at once would lay a long table out twice: before its errors show, and after. */
function showInNextFrame(notes: HTMLDivElement): () => void {
  const frame = requestAnimationFrame(() => bringIntoView(notes));
  return () => cancelAnimationFrame(frame);
}

/** The table may be wider than the box that it scrolls in, and the notes have to fit that. */
function bringIntoView(notes: HTMLElement): void {
  const scroller = notes.closest("[data-slot=table-scroller]")!;
  const { scrollLeft, clientWidth } = scroller;
  notes.style.width = `min(100%, ${clientWidth}px)`;
  const focusedRow = scroller.querySelector("[data-slot=array-row]:focus-within");
  // The user has gone on to another row, and the page must stay there.
  if (focusedRow && !focusedRow.nextElementSibling?.contains(notes)) return;
  notes.scrollIntoView?.({ block: "nearest" });
  scroller.scrollLeft = scrollLeft;
}
