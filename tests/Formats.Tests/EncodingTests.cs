using System.Text;

namespace EventSourcedLines.Formats.Tests;

public class EncodingTests
{
    private const string Russian = "Установить раму на стол и закрепить верхнюю петлю двери";

    public EncodingTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Unicode_is_read_with_and_without_its_mark_in_every_format(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (
            var text in new[]
            {
                "id,name,time\n1,Tür 門,4",
                "tasks: [{id: 1, name: Tür 門, time: 4}]",
                InstanceTests.Alb,
                InstanceTests.In2,
            }
        )
        {
            Assert.Equal(Files.Read(text), Files.Parse(Files.Of(encoding.GetBytes(text))).Design);
            Assert.Equal(
                Files.Read(text),
                Files.Parse(Files.Of([.. encoding.Preamble, .. encoding.GetBytes(text)])).Design
            );
        }
    }

    [Theory]
    [InlineData(1252, "Tür schließen, Ø 8 – 90°")]
    [InlineData(1252, "Pièce à côté; fijación; junção")]
    [InlineData(1254, "Kapı menteşesi düşüğü İç")]
    [InlineData(1250, "Złóż część drzwi")]
    [InlineData(1250, "Přišroubovat dveře")]
    [InlineData(850, "Tür schließen, Gehäuse")]
    [InlineData(10000, "Tür schließen, Gehäuse")]
    [InlineData(1251, Russian)]
    [InlineData(932, "フレームを取り付けて、ドアのヒンジを締める")]
    public void A_code_page_is_told_from_the_letters_and_named_in_a_note(int page, string name)
    {
        var parsed = Files.Parse(Saved(page, name));

        Assert.Equal(name, parsed.Design.Tasks[0].Name);
        Assert.Contains(parsed.Notes, note => note.Contains(Encoding.GetEncoding(page).WebName));
    }

    [Fact]
    public void The_option_names_any_other_encoding() =>
        Assert.Equal("Πόρτα", Files.Parse(Saved(737, "Πόρτα"), new() { Encoding = "cp737" }).Design.Tasks[0].Name);

    [Fact]
    public void An_unknown_encoding_is_refused() =>
        Assert.Contains(
            "--encoding \"klingon\"",
            Files.Refusal("id,time\n1,4", new() { Encoding = "klingon" }).Message
        );

    [Fact]
    public void Broken_UTF8_is_refused_at_its_line_and_not_taken_for_a_code_page() =>
        Assert.StartsWith(
            "line 3:",
            Files.Refusal(Files.Of([.. "id,name,time\n1,Türöffner,4\n2,"u8, 0xFC, .. ",5"u8])).Message
        );

    private static InputFile Saved(int page, string name) =>
        Files.Of(Encoding.GetEncoding(page).GetBytes($"id\tname\ttime\n1\t{name}\t4"));
}
