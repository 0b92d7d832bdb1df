// What C# gives to the embedded engine.

export function write(line: string): void;

/** Waits for the next line from wsd. */
export function read(): string;

export function evaluate(code: string, filename: string): any;

/** Null if there is no such file. */
export function readFile(path: string): string | null;

export function resolve(folder: string, path: string): string;

export function fact(name: "platform" | "arch" | "home" | "temp" | "host" | "user" | "release" | "cwd" | "processors"): string;

/** Milliseconds, on a clock that never goes back. */
export function now(): number;

export function randomUUID(): string;

/** Bytes pass as text, a character to a byte. */
export function encodeUtf8(text: string): string;

export function decodeUtf8(bytes: string): string;

/** A host name in ASCII, or null if it is none. */
export function toAsciiHost(host: string): string | null;
