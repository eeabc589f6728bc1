using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using Assembly = System.Reflection.Assembly;

namespace Ageing.Architecture;

/// <summary>The layers that docs/architecture.md describes are the ones that the compiled code has.</summary>
public partial class LayerTests
{
    // The core's folders, lowest first. One that is not named here belongs to the layer above it in the tree.
    private static readonly string[] Layers =
    [
        "Text", "Basics", "Numerics/Numbers", "Numerics/Ordering", "Numerics/Randomness", "Numerics/Differentiation",
        "Numerics/Optimisation", "Numerics/Integration", "Numerics/Special", "Notes", "Results", "Laws", "Samples",
        "Fitting", "Estimation", "Testing", "Findings", "Decisions", "Studies", "Plans",
    ];

    private static readonly string Source = Path.Combine(FindRepository(), "src");

    // Public types share one namespace, so a type's layer is read from where it is declared.
    private static readonly ILookup<string, string> Folders = Declarations("Ageing.Core")
        .ToLookup(one => $"{one.Namespace}.{one.Type}", one => one.Folder);

    private static readonly Lazy<(string From, string To, string Text)[]> Uses = new(() =>
        [
            .. from type in new ArchLoader().LoadAssembly(typeof(Fit).Assembly).Build().Types
               from dependency in type.Dependencies
               where dependency.Target is not GenericParameter
               from source in FolderOf(type)
               from target in FolderOf(dependency.Target)
               select (source, target, $"{type.FullName} uses {dependency.Target.FullName}"),
        ]
    );

    [Fact]
    public void Each_layer_uses_only_those_below_it()
    {
        Assert.Contains(Uses.Value, use => use is ("Plans/Statements", "Fitting", _));
        Assert.All(Uses.Value.Distinct(), use => Assert.True(Rank(use.To) <= Rank(use.From), use.Text));
    }

    [Fact]
    public void The_search_knows_only_its_problem()
    {
        var uses = Uses.Value.Where(use => use.From == "Fitting/Searching" && Rank(use.To) >= Rank("Laws")).ToList();
        Assert.NotEmpty(uses);
        Assert.All(uses, use =>
            Assert.Matches(
                @" uses Ageing\.(Fitting\.Searching\.|Laws\.Parameters\.(Coordinates|Parameter)$|FitStatus$)",
                use.Text
            )
        );
    }

    [Theory]
    [InlineData("Ageing.Core", "Ageing")]
    [InlineData("Ageing.Data", "Ageing.Data")]
    [InlineData("Ageing.Reports", "Ageing.Reports")]
    [InlineData("Ageing.CSharpFacade", "Ageing")]
    public void An_internal_type_has_its_folders_namespace_and_a_public_one_the_root(string project, string root)
    {
        Assert.NotEmpty(Declarations(project));
        Assert.All(Declarations(project), one =>
            Assert.Equal(one.IsPublic ? "Ageing" : $"{root}.{one.Folder.Replace('/', '.')}".TrimEnd('.'), one.Namespace)
        );
    }

    [Theory]
    [InlineData("Ageing.Core")]
    [InlineData("Ageing.Data")]
    [InlineData("Ageing.Dsl")]
    [InlineData("Ageing.Reports")]
    [InlineData("Ageing.CSharpFacade")]
    public void The_command_sees_only_what_an_application_can(string library) =>
        Assert.DoesNotContain(
            Assembly.Load(library).GetCustomAttributes<InternalsVisibleToAttribute>(),
            friend => friend.AssemblyName == Assembly.Load("ageing").GetName().Name
        );

    private static int Rank(string folder)
    {
        int rank = Array.FindIndex(Layers, layer => $"{folder}/".StartsWith(layer + "/", StringComparison.Ordinal));
        return rank >= 0 ? rank : throw new InvalidOperationException($"The folder '{folder}' is in no layer.");
    }

    // A nested or generic type lies where its outermost name does.
    private static IEnumerable<string> FolderOf(IType type) =>
        Folders[type.FullName.Split('+', '/', '`', '<', '[')[0]].Take(1);

    private static IEnumerable<(string Folder, string Namespace, string Type, bool IsPublic)> Declarations(
        string project
    ) =>
        from file in Directory.GetFiles(Path.Combine(Source, project), "*.cs", SearchOption.AllDirectories)
        let text = File.ReadAllText(file)
        let folder = Path.GetDirectoryName(Path.GetRelativePath(Path.Combine(Source, project), file))!
        from type in TopLevelType().Matches(text)
        select (
            folder.Replace('\\', '/'),
            Namespace().Match(text).Groups[1].Value,
            type.Groups[2].Value,
            type.Groups[1].Value == "public"
        );

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Ageing.sln")))
            folder = folder.Parent!;
        return folder.FullName;
    }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(public|internal) (?:\w+ )*?(?:class|record struct|record|struct|enum|interface|delegate \S+) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TopLevelType();
}
