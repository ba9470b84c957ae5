using Forewarn.Workflows;

namespace Forewarn.Cli;

/// <summary>
/// Answers a question about one invented contact on an idle core, so that the code for reading is compiled while the
/// command line is still being parsed. It touches no file.
/// </summary>
internal static class Rehearsal
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        using var rows = new MemoryStream("source,target,date\nfarm-a,farm-b,2024-03-20\n"u8.ToArray());
        var request = new TraceRequest
        {
            Contacts = new ContactSource("-") { StandardInput = rows },
            IndexCases = ["farm-a"],
            Threads = 1,
        };
        try
        {
            request.Run();
        }
        catch (Exception)
        {
            // The real run meets any fault of the machine too, and reports it.
        }
    }
}
