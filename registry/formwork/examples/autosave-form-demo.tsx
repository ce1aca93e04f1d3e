"use client";

import { useRef, useState, type ReactElement } from "react";

import { AutosaveForm } from "@/registry/formwork/blocks/autosave-form/autosave-form";
import type { Note } from "@/registry/formwork/blocks/autosave-form/autosave-schema";
import { Switch } from "@/registry/formwork/components/form/controls/switch";
import type { SaveResult } from "@/registry/formwork/hooks/use-autosave";

interface Stored {
  note: Note;
  version: number;
}

const first: Stored = {
  note: { title: "Launch plan", stage: "Draft", text: "Ship it in May." },
  version: 1,
};

export default function AutosaveFormDemo({
  onSubmit,
}: {
  onSubmit: (data: unknown) => void;
}): ReactElement {
  const server = useRef(first);
  const [published, setPublished] = useState(first);

  /** Stands in for a server, which refuses a write that was made from an older version. */
  function put(note: Note, version: number): Stored & { isRefused?: boolean } {
    if (version !== server.current.version) return { ...server.current, isRefused: true };
    server.current = { note, version: version + 1 };
    setPublished(server.current);
    onSubmit(note);
    return server.current;
  }

  return (
    <div className="flex flex-wrap gap-8">
      <Editor title="First editor" published={published} put={put} />
      <Editor title="Second editor" published={published} put={put} />
    </div>
  );
}

interface EditorProps {
  title: string;
  published: Stored;
  put: (note: Note, version: number) => Stored & { isRefused?: boolean };
}

function Editor({ title, published, put }: EditorProps): ReactElement {
  // While it is offline, an editor knows only the version that it last had.
  const [lastKnown, setLastKnown] = useState<Stored>();
  const { note, version } = lastKnown ?? published;

  function save(data: Note): SaveResult {
    if (lastKnown) throw new Error("Offline");
    const answer = put(data, version);
    return answer.isRefused ? { conflict: answer.note } : { data: answer.note };
  }

  function setOffline(isOffline: boolean): void {
    setLastKnown(isOffline ? published : undefined);
    // A browser does this itself when its connection is back.
    if (!isOffline) setTimeout(() => window.dispatchEvent(new Event("online")));
  }

  return (
    <section
      aria-label={title}
      className="grid min-w-0 grow basis-44 grid-cols-1 content-start gap-4"
    >
      <div className="flex flex-wrap items-center justify-between gap-2 border-b pb-3 text-sm">
        <span className="font-medium">{title}</span>
        <label className="flex items-center gap-2">
          <Switch checked={!!lastKnown} onChange={(event) => setOffline(event.target.checked)} />
          Offline
        </label>
      </div>
      <AutosaveForm note={note} draftKey={`autosave-demo:${title}`} save={save} />
    </section>
  );
}
