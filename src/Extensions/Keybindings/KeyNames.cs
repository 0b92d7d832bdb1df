namespace Wsd.Extensions.Keybindings;

/// <summary>The names that VS Code has for keys. A scan code such as <c>[KeyA]</c> is the key that lies there on a US keyboard.</summary>
internal static class KeyNames
{
    /// <summary>Keys whose scan code is their name.</summary>
    private const string Plain = """
        enter escape backspace tab space capslock scrolllock numlock insert delete home end pageup pagedown contextmenu
        audiovolumemute audiovolumeup audiovolumedown mediatracknext mediatrackprevious mediastop mediaplaypause
        launchmail launchapp2 browsersearch browserhome browserback browserforward
        """;

    /// <summary>Each line is a key's name, and then its other spellings.</summary>
    private const string Spelled = """
        - oem_minus [minus]
        = oem_plus [equal]
        [ oem_4 [bracketleft]
        ] oem_6 [bracketright]
        \ oem_5 [backslash]
        ; oem_1 [semicolon]
        ' oem_7 [quote]
        ` oem_3 [backquote]
        , oem_comma [comma]
        . oem_period [period]
        / oem_2 [slash]
        left [arrowleft]
        right [arrowright]
        up [arrowup]
        down [arrowdown]
        enter [numpadenter]
        pausebreak [pause]
        clear [numpadclear]
        numpad_add [numpadadd]
        numpad_subtract [numpadsubtract]
        numpad_multiply [numpadmultiply]
        numpad_divide [numpaddivide]
        numpad_decimal [numpaddecimal]
        numpad_separator [numpadcomma]
        launchmediaplayer [mediaselect]
        oem_8
        oem_102 [intlbackslash]
        abnt_c1 [intlro]
        abnt_c2
        keyincomposition
        ctrl [controlleft] [controlright]
        shift [shiftleft] [shiftright]
        alt [altleft] [altright]
        meta [metaleft] [metaright]
        """;

    /// <summary>Keys that have only a scan code.</summary>
    private const string Nameless = """
        Hyper Super Fn FnLock Suspend Resume Turbo Sleep WakeUp Power Eject PrintScreen Open Help Select Again Undo Cut Copy Paste Find Abort Props
        IntlHash IntlYen KanaMode Convert NonConvert Lang1 Lang2 Lang3 Lang4 Lang5
        NumpadEqual NumpadParenLeft NumpadParenRight NumpadBackspace NumpadClearEntry
        NumpadMemoryStore NumpadMemoryRecall NumpadMemoryClear NumpadMemoryAdd NumpadMemorySubtract
        BrightnessUp BrightnessDown MediaPlay MediaRecord MediaFastForward MediaRewind LaunchApp1 LaunchScreenSaver SelectTask
        BrowserStop BrowserRefresh BrowserFavorites ZoomToggle MailReply MailForward MailSend
        """;

    private static readonly Dictionary<string, string> Names = Rows().SelectMany(row => row, (row, spelling) => (Spelling: spelling, Name: row[0]))
        .Distinct().ToDictionary(pair => pair.Spelling, pair => pair.Name, StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> Spellings => Names.Keys;

    /// <summary>The one name of a key that is spelled in any way. Null if there is no such key.</summary>
    public static string? Find(string spelling) => Names.GetValueOrDefault(spelling);

    private static IEnumerable<string[]> Rows() =>
    [
        .. "abcdefghijklmnopqrstuvwxyz".Select(letter => new[] { $"{letter}", $"[key{letter}]" }),
        .. Enumerable.Range(0, 10).Select(digit => new[] { $"{digit}", $"[digit{digit}]" }),
        .. Words(Plain).Concat(Enumerable.Range(0, 10).Select(digit => $"numpad{digit}"))
            .Concat(Enumerable.Range(1, 24).Select(number => $"f{number}")).Select(name => new[] { name, $"[{name}]" }),
        .. Spelled.Split('\n').Select(Words),
        .. Words(Nameless).Select(code => new[] { $"[{code}]" }),
    ];

    private static string[] Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
}
