using static SchemaBuildTasks.Tests.Deployments.DeployedRepository;

namespace SchemaBuildTasks.Tests.Deployments;

public sealed class FindingTests
{
    private readonly DeployedRepository repository = new() { ["compose.yaml"] = Service };

    [Fact]
    public void With_no_deployment_only_known_names_are_looked_for_up_to_the_root()
    {
        var empty = new DeployedRepository();
        Assert.Empty(empty.Find().Deployments);
        string[] names = ["compose.yaml", "compose.yml", "docker-compose.yml", "docker-compose.yaml"];
        string[] expected = ["App/Properties/launchSettings.json", .. names.Select(name => "App/" + name), .. names];
        Assert.Equal(expected.Select(PathOf), empty.Asked);
    }

    [Fact]
    public void Absent_files_that_would_change_the_result_are_asked_for_once()
    {
        repository["compose.yaml"] = Service + "    env_file: absent.env\n";
        Assert.True(repository.FindOne().MaySetMore);
        Assert.All(["absent.env", ".env", "compose.override.yaml"], name => Assert.Single(repository.Asked, PathOf(name)));
    }

    [Fact]
    public void A_launch_profile_gives_variables_arguments_and_its_address()
    {
        repository["compose.yaml"] = "services: {}";
        repository["App/Properties/launchSettings.json"] = """
            { "profiles": { "iis": { "commandName": "IISExpress" }, // A comment.
              "web": { "commandName": "Project", "applicationUrl": "http://localhost:5000", "commandLineArgs": "--a \"b c\" d\\e f\\\"g",
                "environmentVariables": { "A": "1", "B": "%HOME%/b", "C": "$(ProjectDir)", "D": "a%20b%20c" } } } }
            """;
        var (profile, note) = (repository.FindOne(), Assert.Single(repository.Find().PassedOver));
        Assert.Equal("A=1 B=? C=? D=a%20b%20c", profile.Variables.Listed());
        Assert.Equal("--a|b c|d\\e|f\"g", profile.Arguments.Listed());
        Assert.Equal("\"http://localhost:5000\"", profile.ApplicationUrl!.Span.Written());
        Assert.Equal("iis is passed over, because its commandName is not Project", note.ToString());
    }

    [Theory]
    [InlineData("""ENTRYPOINT ["dotnet", "/app/App.dll", "--a"]""" + "\nCMD [\"b\"]", "--a|b", false)]
    [InlineData("ENTRYPOINT dotnet App.dll 'a b' >log 2>&1\nCMD [\"ignored\"]", "a b", false)]
    [InlineData("ENV DLL=App.dll\nCMD exec dotnet $DLL --port $PORT", "--port|?", true)]
    [InlineData("""ENTRYPOINT ["/sbin/tini", "--", "./App", "a"]""", "a", false)]
    [InlineData("""CMD ["./wait-for-it.sh", "db:5432", "--", "dotnet", "App.dll", "a"]""", "a", true)]
    [InlineData("CMD . ./secrets && dotnet App.dll a", "a", true)]
    [InlineData("CMD dotnet watch run --project App/App.csproj -- a", "a", true)]
    [InlineData("COPY docker/run.sh /start\nENTRYPOINT [\"/start\"]", "", true)]
    [InlineData("COPY docker/ /\nENTRYPOINT [\"bash\", \"-e\", \"/run.sh\"]", "", true)]
    public void A_command_is_followed_to_the_program(string lines, string arguments, bool maySetMore)
    {
        repository["App/Dockerfile"] = Base + lines;
        repository["docker/run.sh"] =
            "#!/bin/sh\n# Don't use dotnet Old.dll.\nif true; then\n  cd /App\nfi\nexec dotnet \\\n App.dll \"$@\"\n";
        var found = repository.FindOne();
        Assert.Equal((arguments, maySetMore), (found.Arguments.Listed(), found.MaySetMore));
    }

    [Theory]
    [InlineData("""ENTRYPOINT ["dotnet", "App.Worker.dll"]""", "it starts \"App.Worker.dll\"")]
    [InlineData("""ENTRYPOINT ["dotnet", "test", "App.dll"]""", "names no assembly")]
    [InlineData("RUN dotnet publish App/App.csproj\nCMD [\"nginx\", \"/srv/App\"]", "it starts \"nginx\"")]
    [InlineData("""ENTRYPOINT ["/absent.sh"]""", "not in its build context")]
    [InlineData("CMD test $JOB && dotnet Job.dll || dotnet App.dll", "several programs")]
    [InlineData("COPY loop.sh /\nCMD /loop.sh", "does not show which program")]
    [InlineData("COPY Old/App.csproj .\nCMD dotnet App.dll", "another project of this name")]
    [InlineData("ENV A=1\n  B=2\nCMD dotnet App.dll", "can't be read")]
    [InlineData("", "no command")]
    public void A_service_that_may_be_another_programs_is_passed_over(string lines, string reason)
    {
        repository["App/Dockerfile"] = Base + lines;
        (repository["Old/App.csproj"], repository["loop.sh"]) = ("", "./loop.sh\n./loop.sh\n./loop.sh\n");
        var found = repository.Find();
        Assert.Empty(found.Deployments);
        Assert.Contains(reason, Assert.Single(found.PassedOver).Reason);
    }

    [Fact]
    public void A_start_script_makes_what_it_assigns_unknown_and_a_prefix_is_a_variable()
    {
        repository["run.sh"] = "export A=$(cat /a)\ndotnet App.dll\n";
        repository["App/Dockerfile"] = Base + "ENV A=1 B=2\nCMD ./run.sh";
        Assert.Equal("A=? B=2", repository.FindOne().Variables.Listed());
        repository["App/Dockerfile"] = Base + "ENV A=1 B=2\nCMD A=http://*:$B dotnet App.dll";
        Assert.Equal("A=http://*:2 B=2", repository.FindOne().Variables.Listed());
    }

    [Fact]
    public void The_target_stage_has_the_variables_of_its_own_chain()
    {
        repository["compose.yaml"] = Service.Replace("}", ", target: Api, args: [MODE=given]}");
        repository["App/Dockerfile"] = """
            ARG VERSION=7.0
            FROM --platform=$BUILDPLATFORM registry.example/dotnet/sdk:7.0 AS build
            ENV Building=1
            FROM registry.example/dotnet/aspnet:${VERSION}-alpine as base
            ENV Old a "b"  c
            CMD ["dropped"]
            RUN <<END
            ENV InScript=1
            END
            FROM base AS api
            ARG MODE=default VERSION ABSENT
            env A=1 \
                # A comment.
                B="é $MODE" C=$A D='$A' E=a\ b
            ENV F=${A:+x}${ABSENT:-y}$VERSION G=$ABSENT
            ENTRYPOINT ["dotnet", "App.dll"]
            FROM base
            ENTRYPOINT ["dotnet", "Worker.dll"]
            """;
        var found = repository.FindOne();
        Assert.Equal("A=1 B=é given C=? D=$A E=a b F=xy7.0 G=? Old=a b  c", found.Variables.Listed());
        Assert.Equal("'$A'", found.Variables.Single(variable => variable.Name == "D").ValueSpan.Written());
        Assert.Equal("registry.example/dotnet/aspnet:7.0-alpine", found.BaseImage);
        Assert.Empty(found.Arguments);
    }

    [Theory]
    [InlineData("registry.example/dotnet/aspnet:8.0-noble@sha256:00", "ASPNETCORE_HTTP_PORTS=8080")]
    [InlineData("registry.example:5000/dotnet/runtime-deps", "ASPNETCORE_HTTP_PORTS=8080")]
    [InlineData("registry.example/dotnet/core/aspnet:3.1", "ASPNETCORE_URLS=http://+:80")]
    [InlineData("registry.example/dotnet/aspnet:$TAG", "")]
    [InlineData("company/aspnet:8.0", "")]
    public void A_runtime_images_variables_are_kept_apart(string image, string address)
    {
        repository["App/Dockerfile"] = $"FROM {image}\nCMD dotnet App.dll";
        Assert.Equal(address, repository.FindOne().ImageVariables.Take(1).Listed());
        Assert.Empty(repository.FindOne().Variables);
    }

    [Fact]
    public void A_Windows_image_with_its_own_escape_character_is_no_Linux_container()
    {
        repository["App/Dockerfile"] = "# escape=`\r\nFROM aspnet:8.0-nanoserver\r\nENV A=C:\\a `\r\n B=2\r\nCMD [\"App.exe\"]\r\n";
        Assert.Equal((false, "A=C:\\a B=2"), (repository.FindOne().IsContainer, repository.FindOne().Variables.Listed()));
    }

    [Theory]
    [InlineData("services: [", "can't be read")]
    [InlineData("services: {api: {image: shop}}", "it has no build")]
    [InlineData("services: {api: {build: 'https://example.com/shop.git'}}", "remote")]
    [InlineData("services: {api: {build: Other}}", "does not exist")]
    [InlineData("services: {api: {build: {context: App, target: x}}}", "no stage")]
    [InlineData("services: {api: {build: {context: Other, dockerfile: ../Any.Dockerfile}}}", "not in its build context")]
    [InlineData("services: {api: {build: App, entrypoint: sleep 1}}", "it starts \"sleep\"")]
    [InlineData("services: {api: {extends: api}}", "circle")]
    public void What_cannot_be_followed_is_listed(string compose, string reason)
    {
        (repository["compose.yaml"], repository["Any.Dockerfile"]) = (compose, DeployedRepository.Dockerfile);
        Assert.Empty(repository.Find().Deployments);
        Assert.Contains(reason, Assert.Single(repository.Find().PassedOver).Reason);
    }

    [Fact]
    public void The_env_file_may_name_the_Compose_files()
    {
        repository[".env"] = "COMPOSE_FILE=compose.yaml:local.yaml\n";
        repository["local.yaml"] = "services: {api: {environment: [A=local]}}";
        repository["compose.override.yaml"] = "services: {api: {environment: [B=unused]}}";
        Assert.Equal("A=local", repository.FindOne().Variables.Listed());
    }
}
