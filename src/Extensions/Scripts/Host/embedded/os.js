const { fact } = require("./native");

const platform = fact("platform");

module.exports = {
  EOL: platform === "win32" ? "\r\n" : "\n",
  platform: () => platform,
  type: () => ({ win32: "Windows_NT", darwin: "Darwin" })[platform] ?? "Linux",
  arch: () => fact("arch"),
  release: () => fact("release"),
  homedir: () => fact("home"),
  tmpdir: () => fact("temp"),
  hostname: () => fact("host"),
  availableParallelism: () => Number(fact("processors")),
  userInfo: () => ({ username: fact("user"), homedir: fact("home") }),
};
