namespace Forewarn;

/// <summary>One combination of the values that a sweep varies.</summary>
/// <param name="Window">The length of a snapshot, or null in a sweep of the model.</param>
/// <param name="Model">The model, or null in a sweep of contacts.</param>
/// <param name="Threshold">The loyalty threshold ε.</param>
/// <param name="Steps">The outbreak length τ.</param>
/// <param name="Transmission">The chance of transmission.</param>
/// <param name="HighRisk">The definition of high risk, as <see cref="Forewarn.HighRisk.Parse"/> reads it.</param>
public sealed record SweepSetting(
    string? Window,
    MemoryModel? Model,
    double Threshold,
    int Steps,
    double Transmission,
    string HighRisk
)
{
    /// <summary>The values under their column names. Each is a string, an int or a double.</summary>
    internal (string Name, object Value)[] Parameters()
    {
        (string, object)[] network = Model is null
            ? [("window", Window!)]
            :
            [
                ("size", Model.Size),
                ("memory", Model.Memory),
                ("activation", Model.Activation),
                ("deactivation", Model.Deactivation),
                ("in_exponent", Model.InExponent),
                ("out_exponent", Model.OutExponent),
            ];
        return
        [
            .. network,
            ("threshold", Threshold),
            ("steps", Steps),
            ("transmission", Transmission),
            ("high_risk", HighRisk),
        ];
    }
}
