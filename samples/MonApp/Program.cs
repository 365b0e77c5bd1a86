using Microsoft.Extensions.Configuration;

var service = new ConfigurationBuilder().AddJsonFile("service.json").Build();
Console.WriteLine($"{service["tier"]}: {service["billing:host"]}:{service["billing:port"]}, {service["billing:retries"]} retries");
