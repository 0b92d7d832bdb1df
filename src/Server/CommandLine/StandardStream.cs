using System.Runtime.InteropServices;

namespace Wsd.Server.CommandLine;

/// <summary>
/// Standard output or standard error. Outside Windows it goes around <see cref="Console"/>, whose first
/// write sets up the terminal and a thread for signals, and so takes a tenth of a whole run.
/// </summary>
internal sealed partial class StandardStream(bool isError)
{
    private const int BrokenPipe = 32;

    private int Descriptor => isError ? 2 : 1;

    public bool IsTerminal => OperatingSystem.IsWindows() ? !IsRedirected() : IsATty(Descriptor) == 1;

    /// <summary>Whether a write has found that nobody reads it any more.</summary>
    public bool IsAbandoned { get; private set; }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!OperatingSystem.IsWindows() && !bytes.IsEmpty && WriteSome(Descriptor, bytes, bytes.Length) is > 0 and var written)
        {
            bytes = bytes[(int)written..];
        }

        // The console knows what to do about interruptions, full pipes and errors.
        if (!bytes.IsEmpty)
        {
            IsAbandoned |= !OperatingSystem.IsWindows() && Marshal.GetLastPInvokeError() == BrokenPipe;
            WriteThroughConsole(bytes);
        }
    }

    private bool IsRedirected() => isError ? Console.IsErrorRedirected : Console.IsOutputRedirected;

    private void WriteThroughConsole(ReadOnlySpan<byte> bytes)
    {
        if (OperatingSystem.IsWindows() && IsTerminal)
        {
            Console.OutputEncoding = System.Text.Encoding.UTF8;
        }

        using var stream = isError ? Console.OpenStandardError() : Console.OpenStandardOutput();
        stream.Write(bytes);
    }

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    private static partial nint WriteSome(int descriptor, ReadOnlySpan<byte> bytes, nint count);

    [LibraryImport("libc", EntryPoint = "isatty")]
    private static partial int IsATty(int descriptor);
}
