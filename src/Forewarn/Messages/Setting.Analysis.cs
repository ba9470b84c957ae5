namespace Forewarn;

// The settings of the paper's analyses, of tracing, and of any run.
public readonly partial record struct Setting
{
    internal static Setting Activation => new("activation");
    internal static Setting All => new("all");
    internal static Setting BurnIn => new("burn-in");
    internal static Setting Deactivation => new("deactivation");
    internal static Setting End => new("end");
    internal static Setting Focus => new("focus");
    internal static Setting Format => new("format");
    internal static Setting From => new("from");
    internal static Setting HighRisk => new("high-risk");
    internal static Setting InExponent => new("in-exponent");
    internal static Setting IndexCase => new("index-case");
    internal static Setting InfectedSince => new("infected-since");
    internal static Setting IsolateInactive => new("isolate-inactive");
    internal static Setting LoyaltyOn => new("loyalty-on");
    internal static Setting MaxDistance => new("max-distance");
    internal static Setting Memory => new("memory");
    internal static Setting Method => new("method");
    internal static Setting Methods => new("methods");
    internal static Setting MinLinks => new("min-links");
    internal static Setting Out => new("out");
    internal static Setting OutExponent => new("out-exponent");
    internal static Setting RandomSeed => new("random-seed");
    internal static Setting Realisations => new("realisations");
    internal static Setting Runs => new("runs");
    internal static Setting Sample => new("sample");
    internal static Setting Shard => new("shard");
    internal static Setting Size => new("size");
    internal static Setting Snapshots => new("snapshots");
    internal static Setting Start => new("start");
    internal static Setting Steps => new("steps");
    internal static Setting StrictOrder => new("strict-order");
    internal static Setting Threads => new("threads");
    internal static Setting Threshold => new("threshold");
    internal static Setting To => new("to");
    internal static Setting Transmission => new("transmission");
    internal static Setting Window => new("window");
    internal static Setting Years => new("years");
}
