using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;
using Wsd.Extensions.Themes;
using Wsd.Server.Methods;
using Wsd.Server.Sessions;

namespace Wsd.Server.Themes;

/// <summary>Tells a client when listing the themes, or resolving the one in use, would give another answer.</summary>
internal sealed class ThemeChanges(Session session)
{
    public static readonly Notification<ThemesInfo> DidChange = new(
        "wsd/themes/didChange", Topic.Themes, "The list of themes changed, or the one in use, its files or its customizations.");

    private State? last;

    public static void Start(Session session) => session.Subscribed += () =>
    {
        if (session.Hears(Topic.Themes))
        {
            session.Parts.Get(() => new ThemeChanges(session).Follow()).Look();
        }
    };

    /// <summary>Resolving reads the theme's files, and so has them watched. The client's system is not known, so it is done for each.</summary>
    private static State Describe(SettingsView view)
    {
        var list = new ThemeList(view);
        List<ThemeChoice> choices = [list.Choose(), .. Enum.GetValues<ThemeKind>().Select(system => list.Choose(system))];
        var looks = choices.Distinct().ToDictionary(choice => choice, choice => ProtocolJson.Write(ResolveThemeResult.Of(new(view, choice), ThemeFormat.Json)));
        var info = ThemesInfo.Of(list, choices[0]);
        return new(view, info, [ProtocolJson.Write(info), .. choices.Select(choice => looks[choice])]);
    }

    /// <summary>Most new views come of a context key, which is not worth resolving anything.</summary>
    private static bool HasSameInputs(SettingsView before, SettingsView after) =>
        before.Snapshot == after.Snapshot
        && ResolvedTheme.Sections.All(section => JsonValue.AreEqual(before.Unscoped.Get(section), after.Unscoped.Get(section)));

    private ThemeChanges Follow()
    {
        session.Changed += Look;
        return this;
    }

    private void Look()
    {
        var view = session.View;
        var before = last;
        last = !session.Hears(Topic.Themes) ? null : before is not null && HasSameInputs(before.View, view) ? before : Describe(view);
        if (before is not null && last is not null && !before.Answers.SequenceEqual(last.Answers))
        {
            DidChange.Send(session.Peer, last.Info);
        }
    }

    private sealed record State(SettingsView View, ThemesInfo Info, List<string> Answers);
}
