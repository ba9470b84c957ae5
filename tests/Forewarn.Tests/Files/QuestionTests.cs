using Forewarn.Files;
using Forewarn.Workflows;

namespace Forewarn.Tests;

/// <summary>What a front end needs to show a file and its questions, through the public types alone.</summary>
public sealed class QuestionTests
{
    [Fact]
    public void Answering_the_questions_of_a_failed_run_makes_it_succeed()
    {
        var request = new TraceRequest { Contacts = new(Fixture.PathOf("two-questions.csv")), IndexCases = ["K1"] };

        IReadOnlyList<InputQuestion> questions = Assert.Throws<ForewarnException>(() => request.Run()).Questions;
        ContactSource answered = request
            .Contacts.With(questions[0].Setting, questions[0].Choices[1].Value)
            .With(questions[1].Setting, questions[1].Choices[0].Value)
            .With(questions[2].Setting, questions[2].Choices[1].Value);

        Assert.Equal(["time", "source", "target"], questions.Select(question => question.Setting.Name));
        Assert.Equal("giver (K1, K2)", questions[1].Choices[0].Label);
        Fixture.Says(
            (request with { Contacts = answered }).Run().Account[0],
            "source 'giver', target 'taker', time 'unloaded_date'"
        );
    }

    [Fact]
    public void A_preview_shows_the_first_rows_with_their_roles_or_the_questions()
    {
        FilePreview open = FilePreview.OfContacts(Fixture.PathOf("birth-date.csv"));
        FilePreview settled = FilePreview.OfContacts(Fixture.PathOf("birth-date.csv"), new() { Time = "moved_on" });

        Assert.Equal(["animal", "from", "to", "date_of_birth", "moved_on"], open.Columns);
        Assert.Equal(["c2", "K2", "K3", "2019-02-01", "2022-02-02"], open.Rows[1]);
        Assert.Equal("moved_on", Assert.Single(open.Questions).Choices[0].Value);
        Assert.Equal([null, "source", "target", null, "time"], settled.Roles.Select(role => role?.Name));
        Assert.Equal(["K1", "9.21", "45.11"], FilePreview.Of(Fixture.PathOf("nodes/holdings.geojson")).Rows[0]);
    }

    [Fact]
    public void Every_listed_setting_can_be_set_and_has_an_option()
    {
        var source = new ContactSource("moves.csv");

        Assert.All(ContactSource.Settings, setting => Assert.NotEqual(source, source.With(setting, "true")));
        Assert.Equal(
            ContactSource.Settings.Select(Cli.OptionText.NameOf).Order(),
            Cli.ReadingArguments.All.Select(option => option.Name).Order()
        );
    }
}
