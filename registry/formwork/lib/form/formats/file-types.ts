import type { $ZodChecks } from "zod/v4/core";

// A browser asks its system for a file's type, and systems disagree: Windows calls a CSV an Excel file,
// and has no type for Markdown. So where the type is not one that is wanted, the extension decides.

const office = "application/vnd.openxmlformats-officedocument";

/** Types with their extensions, the usual one first. */
const extensionsByType = new Map(
  Object.entries({
    "application/epub+zip": "epub",
    "application/gzip": "gz tgz",
    "application/json": "json",
    "application/msword": "doc",
    "application/pdf": "pdf",
    "application/rtf": "rtf",
    "application/vnd.ms-excel": "xls",
    "application/vnd.ms-powerpoint": "ppt",
    "application/vnd.oasis.opendocument.presentation": "odp",
    "application/vnd.oasis.opendocument.spreadsheet": "ods",
    "application/vnd.oasis.opendocument.text": "odt",
    [`${office}.presentationml.presentation`]: "pptx",
    [`${office}.spreadsheetml.sheet`]: "xlsx",
    [`${office}.wordprocessingml.document`]: "docx",
    "application/x-7z-compressed": "7z",
    "application/xml": "xml",
    "application/yaml": "yaml yml",
    "application/zip": "zip",
    "audio/mp4": "m4a",
    "audio/mpeg": "mp3",
    "audio/wav": "wav",
    "image/avif": "avif",
    "image/gif": "gif",
    "image/heic": "heic",
    "image/jpeg": "jpeg jpg",
    "image/png": "png",
    "image/svg+xml": "svg",
    "image/tiff": "tiff tif",
    "image/webp": "webp",
    "message/rfc822": "eml",
    "text/calendar": "ics",
    "text/csv": "csv",
    "text/markdown": "md markdown",
    "text/plain": "txt",
    "text/tab-separated-values": "tsv",
    "text/vcard": "vcf",
    "text/xml": "xml",
    "video/mp4": "mp4",
    "video/quicktime": "mov",
    "video/webm": "webm",
  }),
);

/** The extensions of a type, with no dot. */
export function extensionsOf(type: string): string[] {
  return extensionsByType.get(type)?.split(" ") ?? [];
}

/** The types that the checks of a `z.file()` allow. */
export function getMimeTypes(checks: $ZodChecks["_zod"]["def"][] = []): string[] {
  return checks.find((check) => check.check === "mime_type")?.mime ?? [];
}

/** True when a type is the wanted one, which may be a family such as "image/*". */
export function isOfType(type: string, wanted: string): boolean {
  return wanted.endsWith("*") ? type.startsWith(wanted.split("*")[0]) : type === wanted;
}

/** The file, or a copy with the wanted type that its extension stands for. */
export function withWantedType(file: File, wanted: string[]): File {
  const isWanted = (type: string): boolean => wanted.some((one) => isOfType(type, one));
  if (isWanted(file.type)) return file;
  const extension = /\.(\w+)$/.exec(file.name)?.[1].toLowerCase() ?? "";
  const type = [...extensionsByType.keys()].find(
    (known) => isWanted(known) && extensionsOf(known).includes(extension),
  );
  return type ? new File([file], file.name, { type, lastModified: file.lastModified }) : file;
}
