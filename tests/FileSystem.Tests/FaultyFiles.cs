using System.IO.Abstractions;
using System.Reflection;

namespace Wsd.FileSystem.Tests;

/// <summary>The real disk, with a say before each change to it.</summary>
/// <param name="before">Gets the name of the call and its first path, and may throw.</param>
internal sealed class FaultyFiles(Action<string, string> before) : System.IO.Abstractions.FileSystem
{
    public override IFile File => Intercept(base.File);

    public override IDirectory Directory => Intercept(base.Directory);

    public override IFileStreamFactory FileStream => Intercept(base.FileStream);

    private T Intercept<T>(T real)
        where T : class
    {
        var proxy = DispatchProxy.Create<T, Interceptor>();
        ((Interceptor)(object)proxy).Call = (method, arguments) =>
        {
            if (!method.Name.StartsWith("Get", StringComparison.Ordinal))
            {
                before($"{typeof(T).Name}.{method.Name}", $"{arguments[0]}");
            }

            return method.Invoke(real, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        };
        return proxy;
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1852", Justification = "The runtime derives the proxy from it.")]
    internal class Interceptor : DispatchProxy
    {
        public Func<MethodInfo, object?[], object?> Call { get; set; } = null!;

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => Call(targetMethod!, args!);
    }
}
