import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import path from "node:path";

import { chromium, firefox, webkit, type BrowserType, type LaunchOptions } from "@playwright/test";

interface Browser {
  type: BrowserType;
  /** The environment variable that may name it. */
  setting: string;
  /** Its names on PATH, and so its packages in Debian, the best first. */
  names: string[];
}

const browsers = {
  chromium: {
    type: chromium,
    setting: "CHROMIUM_PATH",
    // The headless shell opens a page several times faster than the whole browser does.
    names: ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"],
  },
  firefox: { type: firefox, setting: "FIREFOX_PATH", names: ["firefox-esr", "firefox"] },
} satisfies Record<string, Browser>;

function find({ type, setting, names }: Browser): string | undefined {
  const given = process.env[setting];
  if (given && !existsSync(given)) throw new Error(`${setting} names no file: ${given}`);
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return given || [...onPath, type.executablePath()].find((file) => existsSync(file));
}

function install({ type, names }: Browser): void {
  const run = (command: string, ...args: string[]): unknown =>
    execFileSync(command, args, {
      stdio: "inherit",
      env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
    });
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version"))
    return void run("npx", "playwright", "install", type.name());

  const add = (name: string): unknown => run("apt-get", "install", "-y", name, "fonts-liberation");
  run("apt-get", "update");
  try {
    add(names[0]);
  } catch {
    add(names[1]);
  }
}

/** Where a browser is: at its setting, on PATH or with Playwright, installed first if need be. */
function locate(browser: Browser): string {
  if (!find(browser)) install(browser);
  const file = find(browser);
  if (!file)
    throw new Error(`${browser.type.name()} is missing. Install it, or set ${browser.setting}.`);
  return file;
}

/** How to launch Chromium. */
export function launchOptions(): LaunchOptions {
  return { executablePath: locate(browsers.chromium), args: ["--disable-gpu", "--disable-quic"] };
}

/** The same for tests, whose pages are gone before an optimising compiler has earned its time. */
export function testLaunchOptions(): LaunchOptions {
  const { args = [], ...options } = launchOptions();
  return { ...options, args: [...args, "--js-flags=--max-opt=1"] };
}

/** How to launch Firefox. One that is not Playwright's own build is driven through WebDriver BiDi. */
export function firefoxOptions(): LaunchOptions {
  const executablePath = locate(browsers.firefox);
  const isStock = executablePath !== firefox.executablePath();
  return { executablePath, channel: isStock ? "moz-firefox" : undefined };
}

/** True where Playwright's own WebKit is installed, which is the only one that it can drive. */
export function hasWebKit(): boolean {
  return existsSync(webkit.executablePath());
}
