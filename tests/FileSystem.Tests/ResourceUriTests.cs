using Wsd.FileSystem.Paths;

namespace Wsd.FileSystem.Tests;

public class ResourceUriTests
{
    [Theory]
    [InlineData("/a b/é#1?", "file:///a%20b/%C3%A9%231%3F")]
    [InlineData("/50%20off", "file:///50%2520off")]
    [InlineData("/back\\slash", "file:///back%5Cslash")]
    [InlineData("/", "file:///")]
    public void A_unix_path_survives_the_round_trip(string path, string uri)
    {
        Assert.Equal(uri, ResourceUri.FromPath(path, Platform.Linux).ToString());
        Assert.Equal(path, ResourceUri.Parse(uri).ToPath(Platform.Linux));
    }

    [Theory]
    [InlineData(@"C:\Users\me\a b", "file:///c%3A/Users/me/a%20b", @"c:\Users\me\a b")]
    [InlineData(@"D:\", "file:///d%3A", @"d:\")]
    [InlineData(@"\\server\share\x", "file://server/share/x", @"\\server\share\x")]
    public void A_windows_path_is_spelled_as_in_VS_Code(string path, string uri, string back)
    {
        Assert.Equal(uri, ResourceUri.FromPath(path, Platform.Windows).ToString());
        Assert.Equal(back, ResourceUri.Parse(uri).ToPath(Platform.Windows));
    }

    [Theory]
    [InlineData("file:///a/b/", "file:/a/b")]
    [InlineData("file://localhost/a/./c/../b", "FILE:///a//b")]
    [InlineData("file:///C:/x", "file:///c%3a/x")]
    [InlineData("file:///a/%C3%A9", "file:///a/é")]
    public void Spellings_of_one_name_are_equal(string one, string other) => Assert.Equal(ResourceUri.Parse(one), ResourceUri.Parse(other));

    [Theory]
    [InlineData("/a/b")]
    [InlineData(@"C:\a")]
    [InlineData("")]
    [InlineData("file:///a%00b")]
    public void What_is_no_uri_is_refused(string text) =>
        Assert.Equal(ErrorCode.InvalidParams, Assert.Throws<WsdException>(() => ResourceUri.Parse(text)).Code);

    [Theory]
    [InlineData(Platform.Linux, "/ws/.vscode", @"..\app\", "/ws/app")]
    [InlineData(Platform.Linux, "/ws", "/other", "/other")]
    [InlineData(Platform.Linux, "/ws", "../../..", "/")]
    [InlineData(Platform.Windows, @"C:\ws", "../../app", @"c:\app")]
    [InlineData(Platform.Windows, @"C:\ws", @"D:\lib", @"d:\lib")]
    [InlineData(Platform.Windows, @"C:\ws", @"\lib", @"c:\lib")]
    [InlineData(Platform.Windows, @"C:\ws", @"\\server\share", @"\\server\share")]
    public void A_written_path_resolves_against_a_folder(Platform platform, string folder, string written, string expected) =>
        Assert.Equal(expected, ResourceUri.FromPath(folder, platform).Resolve(written, platform).ToPath(platform));

    [Theory]
    [InlineData("file:///ws/app", "file:///ws/app/x/y", true, "x/y")]
    [InlineData("file:///ws/app", "file:///ws/app", true, "")]
    [InlineData("file:///ws/app", "file:///ws/app2", false, "../app2")]
    [InlineData("file:///", "file:///ws", true, "ws")]
    [InlineData("file:///c:/ws", "file:///d:/ws", false, null)]
    [InlineData("file:///ws", "memory:/ws/x", false, null)]
    public void Containment_goes_by_whole_names(string folder, string other, bool contains, string? relative)
    {
        Assert.Equal(contains, ResourceUri.Parse(folder).Contains(ResourceUri.Parse(other)));
        Assert.Equal(relative, ResourceUri.Parse(folder).RelativePathTo(ResourceUri.Parse(other)));
    }
}
