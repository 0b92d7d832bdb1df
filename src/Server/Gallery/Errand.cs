using Wsd.Extensions.Installing;
using Wsd.Server.Methods;

namespace Wsd.Server.Gallery;

/// <summary>One call's installer and gallery. Where they lead is the program's option, and so no workspace's to say.</summary>
internal sealed class Errand : IDisposable
{
    private readonly Lazy<OpenVsx> gallery;

    public Errand(Call call)
    {
        var options = call.Session.Program!;
        gallery = new(() => new(options.GalleryAddress, TimeProvider.System, Report));
        Installer = new(call.Installation.Disk, options.ExtensionsFolders, gallery, TimeProvider.System, Report);

        void Report(string activity, int? percent) => call.Progress?.Report(new(activity, percent));
    }

    public Installer Installer { get; }

    public OpenVsx Gallery => gallery.Value;

    public void Dispose()
    {
        if (gallery.IsValueCreated)
        {
            Gallery.Dispose();
        }
    }
}
