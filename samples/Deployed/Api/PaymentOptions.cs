using System.ComponentModel.DataAnnotations;

namespace Api;

internal sealed class PaymentOptions
{
    /// <summary>The host that takes payments.</summary>
    [Required]
    public string Gateway { get; set; } = "";

    /// <summary>The key that the gateway has issued.</summary>
    [Required]
    public string ApiKey { get; set; } = "";

    /// <summary>How often a failed payment is tried again.</summary>
    [Range(0, 10)]
    public int MaxRetries { get; set; } = 3;
}
