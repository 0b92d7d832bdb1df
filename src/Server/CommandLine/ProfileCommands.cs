using System.CommandLine;
using Wsd.Configuration.Profiles;
using Wsd.Server.Methods;
using static Wsd.Server.CommandLine.CommonOptions;

namespace Wsd.Server.CommandLine;

/// <summary><c>wsd profile</c>.</summary>
internal static class ProfileCommands
{
    private static readonly Argument<string> Name = Required("NAME", "The profile's name.");
    private static readonly Argument<string> ExportedName = Optional("NAME", "By default, the profile in use.");
    private static readonly Argument<string> ExportFile = Optional("FILE", "The file to write. By default, standard output.");
    private static readonly Argument<string> ImportFile = Required("FILE", "A .code-profile, or a readable export.");
    private static readonly Option<string> From = Text("--from", "NAME", "Start as a copy of this profile.");
    private static readonly Option<string> NewName = Text("--name", "NAME", "The name to give it, if not the one in the file.");
    private static readonly Flag Readable = new("--readable", "Write plain JSON for people to review. It leaves out comments.");
    private static readonly Flag Force = new("--force", "Replace the file if it exists.");

    public static Verb Create() => new("profile", "Keep named sets of user settings, keybindings, snippets and extension choices.",
        ["wsd profile create Writing", "wsd profile use Writing", "wsd config set editor.wordWrap on --target user"],
    [
        new Verb("list", "List the profiles. The one in use has a star.", ["wsd profile list --user-data-dir ~/.config/Code"], [], List),
        new Verb("create", "Make a profile.", ["wsd profile create Writing --from Default"], [Name, From],
            run => Change(run, ProfileMethods.Create, new(run.Get(Name)!, run.Get(From)), Made)),
        new Verb("use", "Use a profile in this workspace from now on.", ["wsd profile use Writing", "wsd profile use Default"], [Name],
            run => Change(run, ProfileMethods.Use, new(run.Get(Name)!), profile => Messages.Note($"The workspace now uses the profile '{profile.Name}'."))),
        new Verb("delete", "Delete a profile with its files.", ["wsd profile delete Writing"], [Name],
            run => Change(run, ProfileMethods.Delete, new(run.Get(Name)!), _ => Messages.Note($"Deleted the profile '{run.Get(Name)}'."))),
        new Verb("import", "Make a profile from an exported one.", ["wsd profile import python.code-profile --name Python"], [ImportFile, NewName],
            run => Change(run, ProfileMethods.Import, new(Invocation.UriOf(run.Get(ImportFile)!), run.Get(NewName)), Made)),
        new Verb("export", "Write a profile as a .code-profile, which VS Code imports too.",
            ["wsd profile export Writing writing.code-profile", "wsd profile export Writing --readable"], [ExportedName, ExportFile, Readable, Force], Export),
    ]);

    private static int Change<TParams, TResult>(Invocation run, Method<TParams, TResult> method, TParams parameters, Action<TResult> forPeople)
        where TParams : class
        where TResult : class
    {
        run.WarnOfState();
        return run.Print(run.Call(method, parameters), forPeople);
    }

    private static void Made(ProfileInfo profile) => Messages.Note($"Made the profile '{profile.Name}' in {Messages.Show(profile.Uri)}.");

    private static int List(Invocation run)
    {
        run.WarnOfState();
        return run.Print(run.Call(ProfileMethods.List, new()), result => Terminal.Out.Table(
        [
            .. result.Profiles.Select(profile => new Styled[]
            {
                new(profile.Active ? "*" : " ", Style.Green),
                profile.Name,
                profile.Kind == ProfileKind.Vscode ? "VS Code" : "",
                new(Messages.Show(profile.Uri), Style.Dim),
            }),
        ]));
    }

    private static int Export(Invocation run)
    {
        var file = run.Get(ExportFile) is { } path ? Invocation.UriOf(path) : null;
        var result = run.Call(ProfileMethods.Export, new(run.Get(ExportedName), run.Has(Readable), file, run.Has(Force)));
        if (file is null)
        {
            Terminal.Out.Raw(result.Text);
        }
        else
        {
            run.Print(result, _ => Messages.Note($"Wrote {Messages.Show(file)}."));
        }

        return ExitCode.Success;
    }
}
