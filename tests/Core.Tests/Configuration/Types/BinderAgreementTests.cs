using System.Collections;
using System.Reflection;
using System.Text;
using Microsoft.Extensions.Configuration;
using SchemaBuildTasks.Configuration;
using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Explaining;
using SchemaBuildTasks.Reporting;
using SchemaBuildTasks.Resolution;
using Xunit.Abstractions;
using DataAnnotations = System.ComponentModel.DataAnnotations;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Gives the same generated classes and files to Microsoft.Extensions.Configuration, with data annotations, and to this library.</summary>
public sealed class BinderAgreementTests(ITestOutputHelper output)
{
    private const int Classes = 150;
    private const int FilesPerClass = 20;

    /// <summary>Two seeds, or as many as <c>BINDER_SEEDS</c> says.</summary>
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, SeedCount)];

    private static int SeedCount => int.TryParse(Environment.GetEnvironmentVariable("BINDER_SEEDS"), out var count) ? count : 2;

    [Theory]
    [MemberData(nameof(Seeds))]
    public void What_the_application_accepts_is_never_an_error(int seed)
    {
        var generator = new OptionsGenerator(seed);
        var classes = Enumerable.Range(0, Classes).Select(_ => generator.AddClass()).ToList();
        using var code = new CompiledCode(generator.Source, $"Generated{seed}", optimize: seed % 2 == 0);
        var assembly = Assembly.Load(File.ReadAllBytes(code.File));
        var registry = new SchemaRegistry(new SchemaRegistryOptions { Resolvers = { code.Schemas } });
        var (accepted, refused, caught, falseFailures) = (0, 0, 0, new List<string>());
        foreach (var (name, makeJson) in classes)
        {
            var schema = registry.Resolve(SchemaKey.Parse(TypeSchemas.Prefix + name));
            Assert.Empty(schema.Diagnostics);
            for (var n = 0; n < FilesPerClass; n++)
            {
                var json = makeJson();
                var document = ConfigurationFile.Read("settings.json", Encoding.UTF8.GetBytes(json), DataFormat.Json);
                var result = ConfigurationCheck.Run(schema.Resolved, document, new ConfigurationOptions(), _ => null, new ValidationOptions());
                var errors = result.Diagnostics.FindAll(found => found.Severity == Severity.Error);

                // By default the binder drops an item that does not convert, and says nothing. That counts as refusing it.
                var isInCollection = errors.TrueForAll(error => error.DataPath.Contains("List") || error.DataPath.Contains("Map"));
                var refusal = Refusal(assembly.GetType(name)!, json, keepsEveryItem: errors.Count > 0 && isInCollection);
                accepted += refusal is null ? 1 : 0;
                refused += refusal is null ? 0 : 1;
                caught += refusal is not null && errors.Count > 0 ? 1 : 0;
                if (refusal is null && errors.Count > 0)
                {
                    falseFailures.Add($"{name} {json}\n  {errors[0].Message}");
                }
            }
        }

        output.WriteLine($"accepted {accepted}, refused {refused}, of which caught {caught}");
        Assert.True(falseFailures.Count == 0, string.Join("\n", falseFailures.Take(10)));
        Assert.True(accepted > Classes * FilesPerClass / 5 && caught > refused / 2, $"accepted {accepted}, refused {refused}, caught {caught}");
    }

    [Fact]
    public void A_file_is_refused_exactly_when_the_json_provider_refuses_it()
    {
        var random = new Random(3);
        string[] keys = ["a", "A", "b", "a:b", "A:B", "a:0", "0", "", "a:", "é", "É"];
        var refused = 0;
        for (var n = 0; n < 3000; n++)
        {
            var json = Json(0);
            var isRefused = Record.Exception(() => Load(json)) is not null;
            refused += isRefused ? 1 : 0;
            Assert.True(isRefused == ConfigurationFile.Read("a.json", Encoding.UTF8.GetBytes(json), DataFormat.Json).Diagnostics.Count > 0, json);
        }

        Assert.InRange(refused, 300, 2700);

        // The more choices there are, the likelier an object is. The deepest values are scalars.
        static int Choices(int depth) => depth switch
        {
            0 => 20,
            < 3 => 5,
            _ => 2,
        };

        string Json(int depth) => random.Next(Choices(depth)) switch
        {
            0 => "1",
            1 => "null",
            2 => $"[{string.Join(",", Enumerable.Range(0, random.Next(3)).Select(_ => Json(depth + 1)))}]",
            _ => $"{{{string.Concat(Enumerable.Range(0, random.Next(4)).Select(_ => $"\"{keys[random.Next(keys.Length)]}\": {Json(depth + 1)}, /**/"))}}}",
        };
    }

    private static IConfiguration Load(string json) => new ConfigurationBuilder().AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json))).Build();

    private static string? Refusal(Type type, string json, bool keepsEveryItem) => Record.Exception(() =>
    {
        var configuration = Load(json);
        var options = configuration.Get(type, binder => binder.ErrorOnUnknownConfiguration = keepsEveryItem) ?? Activator.CreateInstance(type);
        Validate(options, configuration);
    })?.GetBaseException().Message;

    /// <summary>Validates the object and, as <c>ValidateObjectMembers</c> and <c>ValidateEnumeratedItems</c> do, those in it that the file has.</summary>
    private static void Validate(object? value, IConfiguration? section)
    {
        if (value is IEnumerable items and not string)
        {
            foreach (var item in value is IDictionary map ? map.Values : items)
            {
                Validate(item, null);
            }
        }
        else if (value?.GetType().Name.StartsWith("Options", StringComparison.Ordinal) == true)
        {
            var results = new List<DataAnnotations.ValidationResult>();
            var context = new DataAnnotations.ValidationContext(value);
            var isValid = DataAnnotations.Validator.TryValidateObject(value, context, results, validateAllProperties: true);
            Assert.True(isValid, results.FirstOrDefault()?.ErrorMessage);
            foreach (var property in value.GetType().GetProperties())
            {
                var inner = section?.GetSection(property.GetCustomAttribute<ConfigurationKeyNameAttribute>()?.Name ?? property.Name);
                Validate(inner?.GetChildren().Any() == false ? null : property.GetValue(value), inner);
            }
        }
    }
}
