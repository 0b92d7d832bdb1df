using System.Runtime.InteropServices;

namespace Wsd.Server.CommandLine;

/// <summary>Lets a command that runs for long end in its own way.</summary>
internal static class Signals
{
    /// <summary>Until it is disposed, the signal does this in place of ending the process.</summary>
    public static PosixSignalRegistration On(PosixSignal signal, Action action) => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        action();
    });
}
