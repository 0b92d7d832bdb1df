// Prints what the embedded engine has in place of Node's own modules. Node itself must print the same.
const [path, os] = [require("node:path"), require("os")];

function show(label, work) {
  try {
    console.log(label, JSON.stringify(work()));
  } catch (error) {
    console.log(label, "throws", error.name);
  }
}

const paths = { posix: ["", ".", "..", "/", "a", "a/", "/a/b.c", "a//b/../c/", "../a/./.b", "/..", "a.b.c", "/a/b/.."], win32: ["C:\\", "C:\\a\\b.c", "c:/a/../b/", "a\\b", "\\\\host\\share\\a", "..\\a"] };
for (const [name, all] of Object.entries(paths)) {
  for (const each of all) {
    for (const method of ["normalize", "dirname", "basename", "extname", "isAbsolute"]) show(`${name}.${method} ${each}`, () => path[name][method](each));
    for (const other of all) show(`${name}.join ${each} ${other}`, () => path[name].join(each, other.replace(/^(c:|\\\\)/i, "")));
  }
}
for (const each of paths.posix) {
  show(`parse ${each}`, () => [path.parse(`/x/${each}y`), path.format(path.parse(`${each}y.z`)), path.basename(`${each}y.c`, ".c")]);
  for (const other of paths.posix) show(`resolve ${each} ${other}`, () => [path.resolve(each, other), path.relative(each, other)]);
}

const urls = [
  "HTTPS://u:p@Example.ORG:443/a/../b c/é?x=1 2&y='#f g", "http://a:8080", "http:a/b", "file:///C:/x", "file://localhost/a", "mailto:a@b.c?s=1", "x://h/a/./b", "http://bücher.example/", "http://[::1]:81/",
  "../c?d", "//other/e", "?q", "#h", "", "/f/%2e%2e/g", "g\\h", "http://", "http://a:99999", "http://a b",
];
for (const each of urls) {
  for (const base of [undefined, "http://base/a/b?old#old"]) {
    show(`URL ${each} ${base}`, (url = new URL(each, base)) => ["href", "origin", "protocol", "username", "host", "pathname", "search", "hash"].map((part) => url[part]));
  }
}
show("setters", (url = new URL("http://a/?x=1&y=2&x=3")) => {
  url.searchParams.set("x", "a b&é");
  Object.assign(url, { pathname: "p q", hash: "h", port: "80" });
  return [`${url}`, [...url.searchParams], `${new URLSearchParams({ a: 1, "b c": "+" })}`, new URLSearchParams("a=%zz&b").get("a")];
});

show("base64", () => [btoa("é\xff"), atob("6f8="), atob(" 6f 8")]);
show("btoa", () => btoa("€"));
show("atob", () => atob("*"));
show("text", () => [[...new TextEncoder().encode("é😀")], new TextDecoder().decode(new Uint8Array([0xef, 0xbb, 0xbf, 0x61, 0xff]))]);
const odd = "a\r\nbe\u0301😀\rc\u2028d\n";
show("code points", () => [[...odd], [...new TextEncoder().encode(odd)], btoa("\r\n")]);
show("line ends", () => [odd.match(/^.*$/gm), odd.replace(/\s+$/gm, "!"), odd.split(/\b/), /c$/.test("c\n"), odd.toUpperCase(), odd.trimEnd().padEnd(16, "\r\n")]);
const words = ["b", "A", "a", "é", "Z", "a10", "a9", "ab", "a b", "a-b", "a_b", "É", "ez", "e", "_x", "", "$", "(", "1", "Öl", "ol", "om"];
for (const options of [undefined, { numeric: true }, { sensitivity: "base" }]) show("order", () => words.toSorted((a, b) => a.localeCompare(b, "en", options)));
show("clone", () => {
  const value = { date: new Date(0), map: new Map([[1, new Set([2])]]), bytes: new Uint8Array([1]), pattern: /a/g };
  const copy = structuredClone(Object.assign(value, { self: value }));
  return [copy !== value, copy.self === copy, copy.date, [...copy.map.get(1)], [...copy.bytes], `${copy.pattern}`];
});
show("clone a function", () => structuredClone(() => {}));
show("os", () => [os.EOL, os.platform(), os.type(), os.arch(), os.homedir(), os.tmpdir(), os.hostname()]);
console.log("%s has %d", "it", 2, { a: [1, new Map([["b", null]])] });
