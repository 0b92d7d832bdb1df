namespace Wsd.Extensions.Manifests;

/// <summary>The order of extensions' versions, which is that of Semantic Versioning.</summary>
internal static class Versions
{
    /// <summary>By their numbers, and then a release above its pre-releases. One that cannot be read is the lowest there is.</summary>
    public static int Compare(string left, string right)
    {
        var ((numbers, label), (otherNumbers, otherLabel)) = (Split(left), Split(right));
        if (numbers != otherNumbers)
        {
            return numbers.CompareTo(otherNumbers);
        }

        if (label.Length == 0 || otherLabel.Length == 0)
        {
            return otherLabel.Length.CompareTo(label.Length);
        }

        return label.Zip(otherLabel, CompareParts).FirstOrDefault(order => order != 0, label.Length.CompareTo(otherLabel.Length));
    }

    private static (Version Numbers, string[] Label) Split(string version)
    {
        var parts = version.Split('+')[0].Split('-', 2);
        return (Version.TryParse(parts[0], out var numbers) ? numbers : new(0, 0), parts is [_, var label] ? label.Split('.') : []);
    }

    /// <summary>Numbers, which have no leading zeros, come before words.</summary>
    private static int CompareParts(string left, string right) => (left.All(char.IsAsciiDigit), right.All(char.IsAsciiDigit)) switch
    {
        (true, false) => -1,
        (false, true) => 1,
        (true, true) when left.Length != right.Length => left.Length.CompareTo(right.Length),
        _ => string.CompareOrdinal(left, right),
    };
}
