"use client";

import { useEffect, useRef, useState, type ReactElement } from "react";

import { Icon } from "@/registry/formwork/components/form/controls/icon";

/** A small picture of a file, or of what is at `url`. For anything but an image, it is an icon. */
export function Thumbnail({ file, url }: { file?: File; url?: string }): ReactElement {
  const image = useRef<HTMLImageElement>(null);
  const [broken, setBroken] = useState<File | string>();
  const source = file?.type.startsWith("image/") ? file : url;
  const isShown = !!source && source !== broken;

  useEffect(() => {
    if (!isShown) return;
    // A URL is set again, since its failure may have come before hydration, and gone unheard.
    const address = typeof source === "string" ? source : URL.createObjectURL(source);
    image.current!.src = address;
    if (address !== source) return () => URL.revokeObjectURL(address);
  }, [source, isShown]);

  return (
    <span
      data-slot="thumbnail"
      className="cn-checkbox-radius order-first my-1.5 -ms-1.5 flex size-10 shrink-0 items-center justify-center overflow-hidden bg-muted text-muted-foreground"
    >
      {isShown ? (
        <picture className="size-full">
          <img
            ref={image}
            src={typeof source === "string" ? source : undefined}
            alt=""
            className="size-full object-cover"
            onError={() => setBroken(source)}
          />
        </picture>
      ) : (
        <Icon d="M6 3h8l4 4v14H6zM14 3v4h4" />
      )}
    </span>
  );
}
