using Api;
using Microsoft.Extensions.Options;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddOptions<PaymentOptions>().BindConfiguration("Payments").ValidateDataAnnotations().ValidateOnStart();

var app = builder.Build();
app.MapGet("/", (IOptions<PaymentOptions> payments) => $"Paying through {payments.Value.Gateway}");
app.Run();
