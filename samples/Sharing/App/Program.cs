Console.WriteLine($"The library embeds {string.Join(", ", Rules.EmbeddedSchemas.Ids)}");
