// The parts of wsd's protocol that the page reads. docs/reference/methods.md has all of it.

/**
 * @typedef {{line: number, character: number}} Position
 * @typedef {{start: Position, end: Position}} Range
 * @typedef {{uri: string, range: Range}} Place
 * @typedef {{uri: string, name: string}} Folder
 * @typedef {{name: string, folders: Folder[], trusted: boolean, workspaceFile?: string}} WorkspaceInfo
 * @typedef {{uri: string, name: string, type: "file" | "folder" | "other", linkTarget?: string}} Entry
 * @typedef {{id: number, changes: {uri: string, type: "created" | "changed" | "deleted"}[], reset?: boolean}} FilesChange
 * @typedef {Place & {line: string, lineOffset?: number}} Match
 * @typedef {{languageId: string, tabSize: number, indentSize: number, insertSpaces: boolean, eol?: string}} EditorOptions
 * @typedef {{sets: {name: string, active: boolean, parts: {include: string[]}[]}[], problems: (Place & {message: string})[]}} WorkingSets
 */

/**
 * @typedef {object} Source
 * @property {string} layer
 * @property {string} key
 * @property {unknown} value
 * @property {"wins" | "merged" | "overridden" | "ignored"} outcome
 * @property {string} [uri]
 * @property {Range} [range]
 * @property {string} [block]
 * @property {string} [selector]
 * @property {Place} [via]
 * @property {string} [reason]
 */

/**
 * The result of each method.
 * @typedef {{
 *   "initialize": unknown,
 *   "wsd/subscribe": unknown,
 *   "wsd/workspace/info": WorkspaceInfo,
 *   "wsd/commands/list": {commands: {id: string, title?: string, category?: string, keys: string[]}[]},
 *   "wsd/commands/run": {value?: unknown},
 *   "wsd/config/list": {settings: Record<string, unknown>},
 *   "wsd/config/inspect": {value?: unknown, sources: Source[], languageId?: string, setting?: {description?: string}},
 *   "wsd/config/update": {changed: boolean, uri?: string, warnings?: string[]},
 *   "wsd/editor/options": EditorOptions,
 *   "wsd/files/list": {entries: Entry[], total: number, nextOffset?: number},
 *   "wsd/files/stat": {type: Entry["type"], size: number, readOnly: boolean},
 *   "wsd/files/realpath": {uri: string},
 *   "wsd/files/read": {text?: string, encoding?: string, etag: string},
 *   "wsd/files/write": {etag: string},
 *   "wsd/files/create": {etag: string},
 *   "wsd/files/fuzzy": {uris: string[]},
 *   "wsd/files/search": {truncated: boolean, skipped?: {uri: string, message: string}[]},
 *   "wsd/files/watch": {id: number},
 *   "wsd/themes/resolve": {theme?: {id: string}, css?: string},
 *   "wsd/workingSets/list": WorkingSets,
 *   "wsd/workingSets/activate": WorkingSets,
 * }} Results
 */

/**
 * The params of each notification.
 * @typedef {{
 *   "$/progress": {token: number, value: unknown},
 *   "window/showMessage": {message: string},
 *   "wsd/config/didChange": {keys: string[]},
 *   "wsd/files/didChange": FilesChange,
 *   "wsd/themes/didChange": unknown,
 *   "wsd/workingSets/didChange": WorkingSets,
 *   "wsd/workspace/didChange": WorkspaceInfo,
 * }} Notifications
 */

export {};
