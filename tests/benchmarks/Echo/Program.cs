using OmniSharp.Extensions.LanguageServer.Server;

// A language server on OmniSharp that does nothing but answer `echo`.
using var server = await LanguageServer.From(options => options
    .WithInput(Console.OpenStandardInput())
    .WithOutput(Console.OpenStandardOutput())
    .OnJsonRequest("echo", parameters => Task.FromResult(parameters)));
await server.WaitForExit;
