using Wsd.Configuration.Jsonc;

namespace Wsd.Server.Proxy.Servers;

/// <summary>One value that a server wants under another name or in another form than the settings have it.</summary>
/// <param name="Target">Its dotted path in what is sent.</param>
/// <param name="Settings">The keys that it is made from, each over those before it.</param>
/// <param name="Values">What to send in place of a value, by that value's text.</param>
/// <param name="Conversion">A name in <see cref="Conversions"/>.</param>
internal sealed record Field(string Target, string[] Settings, JsonValue? Values = null, string? Conversion = null);

/// <summary>What one language server expects of its client.</summary>
/// <param name="Name">Null for a server that no data file describes.</param>
internal sealed record KnownServer(string? Name)
{
    public string[] Commands { get; init; } = [];

    /// <summary>The sections that are pushed under their own names.</summary>
    public string[] Sections { get; init; } = [];

    /// <summary>A tree of settings.</summary>
    public JsonValue Defaults { get; init; } = JsonObject.Empty;

    /// <summary>The sections that it asks for and that are made of other settings.</summary>
    public Dictionary<string, Field[]> Answers { get; init; } = [];

    public Field[] InitializationOptions { get; init; } = [];

    /// <summary>What is pushed besides the sections.</summary>
    public Field[] Pushed { get; init; } = [];

    /// <summary>Whether it heeds pushes only after it has registered for them.</summary>
    public bool NeedsDynamicRegistration { get; init; }

    /// <summary>Whether the proxy may offer to watch files for it.</summary>
    public bool WatchesFiles { get; init; } = true;

    /// <summary>With nothing to tell which settings it reads, any may be one.</summary>
    public bool IsStranger => Name is null && Sections.Length == 0;

    /// <summary>The settings that it is known to read before it asks for any.</summary>
    public IEnumerable<string> Keys => IsStranger ? [""]
        : Sections.Concat(Answers.Values.SelectMany(fields => fields).Concat(InitializationOptions).Concat(Pushed).SelectMany(one => one.Settings));

    /// <summary>What the answer for a section is made of.</summary>
    public Field[] FieldsOf(string section) => Answers.GetValueOrDefault(section) ?? [new("", [section])];
}
