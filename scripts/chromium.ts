import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

import { chromium, type LaunchOptions } from "@playwright/test";

function find(): string | undefined {
  const setting = process.env.CHROMIUM_PATH;
  if (setting && !existsSync(setting)) throw new Error(`CHROMIUM_PATH names no file: ${setting}`);
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  // The headless shell opens a page several times faster than the whole browser does.
  const names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
  const onPath = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return setting || [...onPath, chromium.executablePath()].find((file) => existsSync(file));
}

function install(): void {
  const run = (command: string, ...args: string[]): unknown =>
    execFileSync(command, args, {
      stdio: "inherit",
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    run("apt-get", "update");
    try {
      run("apt-get", "install", "-y", "chromium-headless-shell", "fonts-liberation");
    } catch {
      run("apt-get", "install", "-y", "chromium", "fonts-liberation");
    }
  } else {
    run("npx", "playwright", "install", "chromium");
  }
}

/** How to launch Chromium: from CHROMIUM_PATH, PATH or Playwright, installed first if need be. */
export function launchOptions(): LaunchOptions {
  if (!find()) install();
  const executablePath = find();
  if (!executablePath) throw new Error("Chromium is missing. Install it, or set CHROMIUM_PATH.");
  return { executablePath, args: ["--disable-gpu", "--disable-quic"] };
}
