using System.Text;
using CsCheck;

namespace Akin.Spotting.Tests;

public sealed class TranscriptionTests : IDisposable
{
    private const string Header = "page\tx\ty\tw\th\ttext\n";

    private const string Page = """
        <PcGts xmlns="http://schema.primaresearch.org/PAGE/gts/pagecontent/2019-07-15">
          <Page imageFilename="scans\7.tif" imageWidth="800" imageHeight="900"><TableRegion><TextRegion>
            <TextLine><Coords points="10,20 99,20 99,39"/>
              <Word><Coords points="10,20 49,39"/><Glyph><TextEquiv><Unicode>c</Unicode></TextEquiv></Glyph>
                <TextEquiv index="2"><Unicode>cafc</Unicode></TextEquiv>
                <TextEquiv index="1"><Unicode>cafe&#x301;</Unicode></TextEquiv>
              </Word>
              <TextEquiv><Unicode>not this</Unicode></TextEquiv>
            </TextLine>
            <TextLine><Coords><Point x="10" y="50"/><Point x="99" y="69"/></Coords>
              <Word><Coords points="10,50 20,60"/></Word>
              <TextEquiv><Unicode>a ſecond line</Unicode></TextEquiv>
            </TextLine>
            <TextLine><Coords points="1,1 2,2"/></TextLine>
          </TextRegion></TableRegion></Page>
        </PcGts>
        """;

    private const string Alto = """
        <alto>
          <Description><MeasurementUnit>mm10</MeasurementUnit></Description>
          <Layout><Page WIDTH="2100" HEIGHT="2970">
            <TextLine HPOS="1" VPOS="2" WIDTH="300" HEIGHT="20">
              <String HPOS="1.2" VPOS="2" WIDTH="40" HEIGHT="20" CONTENT="a"/><SP/>
              <String HPOS="50" VPOS="2" WIDTH="40" HEIGHT="20" CONTENT="bro" SUBS_CONTENT="broken"/>
              <HYP HPOS="91" WIDTH="9" CONTENT="¬"/>
            </TextLine>
            <TextLine><Shape><Polygon POINTS="1 30 300 49"/></Shape>
              <String CONTENT="ken"/><SP/><String CONTENT="li"/><HYP CONTENT="&#xAD;"/>
            </TextLine>
          </Page></Layout>
        </alto>
        """;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Page_xml_gives_words_where_it_has_them_and_else_lines()
    {
        IReadOnlyList<Transcription> read = Read(Page);

        Transcription word = new(new("scans/7.tif", 10, 20, 40, 20), "café");
        Assert.Equal([word, new(new("scans/7.tif", 10, 50, 90, 20), "a ſecond line")], read);
        Assert.Equal(new TranscriptSource(_scratch["0007.alto.txt"], 4, (800, 900)) { IsXml = true }, read[0].Source);
    }

    [Fact]
    public void Alto_gives_hyphens_to_their_words_and_lines_where_words_have_no_boxes()
    {
        IReadOnlyList<Transcription> read = Read(Alto);

        Assert.Equal(
            [
                new(new("0007", 1, 2, 40, 20), "a"),
                new(new("0007", 50, 2, 50, 20), "bro¬"),
                new(new("0007", 1, 30, 300, 20), "ken li-"),
            ],
            read);
        Assert.Equal((2100, 2970), read[0].Source.PageSize);
    }

    [Fact]
    public void The_pages_of_one_alto_file_are_numbered() =>
        Assert.Equal("0007#2", Read(Alto.Replace("<Layout>", "<Layout><Page WIDTH='1' HEIGHT='1'/>"))[0].Region.Page);

    [Theory]
    [InlineData("text", "\"Yes", "\"Yes")]
    [InlineData("text", "\"Yes\"", "\"Yes\"")]
    [InlineData("text", "\"Yes,\" he said, \"go\"", "\"Yes,\" he said, \"go\"")]
    [InlineData("text", "\"\"\"Yes\"", "\"Yes")]
    [InlineData("\"text\"", "\"Yes\"", "Yes")]
    [InlineData("Text", "007", "007")]
    [InlineData("text", "e\u0301", "é")]
    public void A_table_keeps_its_text_and_the_quotation_marks_in_it(string heading, string cell, string text) => Assert.Equal(
        [new(new("1.png", 1, 2, 3, 4), text), new(new("1.png", 5, 6, 7, 8), "b")],
        Read($"page\tx\ty\tw\th\t{heading}\n1.png\t1\t2\t3\t4\t{cell}\n1.png\t1\t1\t1\t1\t\n1.png\t5\t6\t7\t8\tb\n"));

    [Theory]
    [InlineData("", null, "A transcript is PAGE XML")]
    [InlineData(Header + "1.png\t1\t2\t3\t4\t", null, "no text below")]
    [InlineData(Header + "1.png\t1\t2\t\t\ta", 2, "needs a box")]
    [InlineData(Header + "\n1.png\t1\t2\t0\t4\ta", 3, "1 or more")]
    [InlineData(Header + "1.png\t1e12\t2\t3\t4\ta", 2, "x is too large")]
    [InlineData(Header + "1.png\t1.500\t2\t3\t4\ta", 2, "two ways")]
    [InlineData(Header + "1.png\t1\t2\t3\t4\t\"a\nb\"", 3, "needs a box")]
    [InlineData("page,x,y,w,h,text\n1.png,1,2,3,4,yes, sir", 2, "7 cells")]
    [InlineData("\n<html/>", 2, "begins with <html>")]
    [InlineData("<alto>\n<Layout>", 2, "damaged")]
    [InlineData("<?xml version='1.0' encoding='ISO-8859-2'?><alto/>", 1, "ISO-8859-2")]
    [InlineData("<!DOCTYPE alto [<!ENTITY e SYSTEM 'other.txt'>]>\n<alto>&e;</alto>", 2, "undeclared entity")]
    [InlineData("<alto><Description><MeasurementUnit>mm10</MeasurementUnit></Description>\n<Page/></alto>", 2, "WIDTH")]
    [InlineData("<alto><Page>\n<TextLine><String CONTENT='a'/></TextLine></Page></alto>", 2, "no coordinates")]
    [InlineData("<alto><Page><TextLine>\n<String CONTENT='a' HPOS='NaN'/></TextLine></Page></alto>", 2, "'NaN' in <String>")]
    [InlineData("<PcGts><Page>\n<TextRegion><TextEquiv><Unicode>a</Unicode></TextEquiv></TextRegion></Page></PcGts>", 2, "line")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string content, int? line, string cause)
    {
        InputException refusal = Assert.Throws<InputException>(() => Read(content));

        Assert.Equal(line, refusal.Line);
        Assert.Contains(cause, refusal.Cause);
    }

    [Theory, InlineData(Page), InlineData(Alto), InlineData(Header + "1.png\t1\t2\t3\t4\ta\n")]
    public void A_damaged_file_is_read_or_refused_by_name(string content)
    {
        Gen.OneOf(Damage.To(Encoding.UTF8.GetBytes(content)), Damage.To(Encoding.Unicode.GetBytes(content))).Holds(bytes =>
        {
            string path = _scratch.Write("damaged", bytes);
            Exception failure = Record.Exception(() => Transcription.Read(path));
            Assert.True(failure is null || (failure as InputException)?.File == path, failure?.ToString());
        }, 400);
    }

    [Fact]
    public void No_other_file_is_read_for_an_entity_or_a_DTD()
    {
        var entity = new Uri(_scratch.Write("entity.txt", "secret"));
        var dtd = new Uri(_scratch.Write("alto.dtd", "<!ENTITY e 'secret'>"));
        string body = Alto.Replace("<SP/>", "<SP>&e;</SP>");

        Assert.Throws<InputException>(() => Read($"<!DOCTYPE alto [<!ENTITY e SYSTEM '{entity}'>]>{body}"));
        Assert.Throws<InputException>(() => Read($"<!DOCTYPE alto SYSTEM '{dtd}'>{body}"));
        Assert.Equal(Read(Alto), Read($"<!DOCTYPE alto SYSTEM 'missing.dtd'>{Alto}"));
    }

    [Fact]
    public void XML_that_nests_without_end_is_refused()
    {
        static string Often(string tag) => string.Concat(Enumerable.Repeat(tag, 200_000));
        string nested = Page.Replace("a ſecond line", Often("<a>") + Often("</a>"));

        Assert.Contains("nested", Assert.Throws<InputException>(() => Read(nested)).Cause);
    }

    [Fact]
    public void Real_page_xml_has_the_boxes_of_the_table_made_from_it()
    {
        IEnumerable<Region> table = Transcription.Read(SharedData.Locate("books/borrdisc/words.tsv")).Select(word => word.Region);
        IEnumerable<Region> xml =
            Transcription.Read(SharedData.Locate("page-formats/borrdisc_0018.page.xml")).Select(word => word.Region);
        HashSet<Region> expected = [.. table.Where(region => region.Page == "0018.tif")];

        Assert.NotEmpty(expected);
        Assert.Superset(expected, xml.Select(region => region with { Page = "0018.tif" }).ToHashSet());
    }

    [Fact]
    public void Real_alto_is_read_by_word_and_by_line()
    {
        Assert.Contains(
            new(new("kant_0020", 529, 418, 142, 37), "gewiegelt"),
            Transcription.Read(SharedData.Locate("page-formats/kant_0020.alto.xml")));
        Assert.Equal(
            new("1dkv_1863_1.jpg", 109, 127, 1024, 49),
            Transcription.Read(SharedData.Locate("page-formats/1dkv_1863_1.alto.xml"))[0].Region);
    }

    private IReadOnlyList<Transcription> Read(string content) => Transcription.Read(_scratch.Write("0007.alto.txt", content));
}
