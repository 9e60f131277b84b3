using System.Collections.Frozen;

namespace Akin.Synthetic;

/// <summary>An old-style serif typeface, roman and italic, in the notation that <see cref="PenStroke"/> reads.</summary>
/// <remarks>The baseline is at 0, the x-height at 100, capitals reach 155, ascenders 168 and descenders -62.</remarks>
internal static class StrokeFont
{
    private const string Bowl = "pen 72,84 45,98< 9,48v 43,2> 72,18";
    private const string Arch = "pen 4,74 42,96> 66,64v 66,9; foot 66,0";
    private const string Ring = "pen 76,154< 10,77v 76,1> 142,77^ 76,154<";
    private const string Crescent = "pen 126,136 78,154< 10,77v 78,1>";

    private static readonly FrozenDictionary<char, string> Roman = new Dictionary<char, string>
    {
        ['a'] = "pen 12,78^ 40,98> 63,68v 63,18v 73,3> 85,11; pen 61,58 8,20v 28,3> 61,20; dot 14,76",
        ['b'] = "thick 0,158 0,14; head 0,168; pen 2,80 35,97> 70,52v 30,2< 0,12",
        ['c'] = "pen 72,86 49,98< 9,48v 47,3> 78,18; dot 69,85",
        ['d'] = Bowl + "; thick 76,158 76,8; head 76,168; thin 74,2 96,8",
        ['e'] = "pen 74,68^ 44,98< 9,50v 48,3> 79,19; thin 12,66 76,66",
        ['f'] = "pen 0,9 0,105^ 40,165> 58,158; dot 56,155; foot 0,0; thin -20,95 34,95",
        ['g'] = "pen 42,98< 15,66v 42,35> 68,66^ 42,98<; thin 62,90 92,92; thin 30,36 13,14v; thick 17,9 56,4>; "
            + "pen 56,4> 84,-22v 40,-60< 6,-32^ 24,0",
        ['h'] = "post 0,168; " + Arch,
        ['i'] = "post 0,102; dot 0,146",
        ['j'] = "pen 0,92 0,-8v -28,-59<; dot -26,-54; head 0,102; dot 0,146",
        ['k'] = "post 0,168; thin 6,48 60,95; foot 60,100; thick 24,54 66,8; foot 68,0",
        ['l'] = "post 0,168",
        ['m'] = "post 0,102; pen 4,74 39,96> 61,64v 61,9; foot 61,0; pen 64,74 100,96> 122,64v 122,9; foot 122,0",
        ['n'] = "post 0,102; " + Arch,
        ['o'] = "pen 50,99< 9,50v 50,1> 91,50^ 50,99<",
        ['p'] = "thick 0,92 0,-53; head 0,102; foot 0,-62; pen 2,78 37,97> 72,52v 33,2< 2,13",
        ['q'] = Bowl + "; thick 76,90 76,-53; foot 76,-62",
        ['r'] = "post 0,102; pen 4,70 38,96> 48,92; dot 46,89",
        ['s'] = "thin 58,76 56,93; thin 56,93 34,99< 9,76v; pen 10,78v 35,52@-32 60,24v; thin 61,24v 32,1< 8,8; thin 8,8 5,28",
        ['t'] = "pen 0,110 0,26v 20,3> 43,14; thin -18,93 3,120; thin -18,93 40,95",
        ['u'] = "pen 0,92 0,34v 24,3> 62,24; head 0,102; thick 65,92 65,8; head 65,102; thin 63,2 85,8",
        ['v'] = "thick 0,91 35,8; thin 37,1 73,95; foot 0,100; foot 71,100",
        ['w'] = "thick 0,91 31,8; thin 33,1 63,86; thick 61,91 92,8; thin 94,1 126,95; foot 0,100; foot 60,100; foot 124,100",
        ['x'] = "thick 2,91 62,9; thin 0,5 62,95; foot 2,100; foot 62,100; foot 0,0; foot 63,0",
        ['y'] = "thick 0,91 36,8; thin 73,95 32,-18@-111 2,-59<; dot 2,-54; foot 0,100; foot 71,100",
        ['z'] = "thin 4,74 7,97; thin 7,97 70,97; thick 65,91 9,9; thin 3,3 70,3; thin 70,3 75,28",
        ['ſ'] = "pen 0,9 0,105^ 40,165> 58,158; dot 56,155; foot 0,0; thin -19,93 0,95",
        ['A'] = "thin 2,5 58,154; thick 60,144 114,9; thin 24,58 92,58; foot 2,0; foot 114,0",
        ['B'] = "pillar 0,155; pen 0,152 32,152> 70,118v 28,82< 0,82; pen 28,82> 80,43v 34,3< 0,3",
        ['C'] = Crescent + " 130,20; thin 126,142 129,110; thin 130,20 134,42",
        ['D'] = "pillar 0,155; pen 0,152 42,152> 114,78v 42,3< 0,3",
        ['E'] = "pillar 0,155; thin 0,152 76,152 79,126; thin 0,81 62,81; thin 63,98 63,63; thin 0,3 80,3 89,33",
        ['F'] = "pillar 0,155; thin 0,152 76,152 79,126; thin 0,79 60,79; thin 61,96 61,61",
        ['G'] = Crescent + " 124,12; thin 126,142 129,110; thick 123,16 123,58; thin 98,64 144,64",
        ['H'] = "pillar 0,155; pillar 100,155; thin 0,81 100,81",
        ['I'] = "pillar 0,155",
        ['J'] = "pen 0,146 0,12v -32,-42<; dot -31,-37; foot 0,155",
        ['K'] = "pillar 0,155; thin 6,76 84,150; foot 84,155; thick 24,84 94,9; foot 96,0",
        ['L'] = "pillar 0,155; thin 0,3 78,3 87,33",
        ['M'] = "thin 0,5 8,150; thick 12,146 68,12; thin 70,3 130,150; pillar 136,155; foot 0,0; foot 2,155",
        ['N'] = "thin 0,5 0,150; thick 4,146 103,12; thin 108,0 108,150; foot 0,0; foot -4,155; foot 108,155",
        ['O'] = Ring,
        ['P'] = "pillar 0,155; pen 0,152 32,152> 76,112v 28,70< 4,72",
        ['Q'] = Ring + "; pen 70,0 150,-40> 172,-36",
        ['R'] = "pillar 0,155; pen 0,152 30,152> 72,116v 26,78< 0,78; thick 34,74 88,9; thin 86,3 112,3",
        ['S'] = "thin 80,118 77,146; thin 77,146 48,154< 10,118v; pen 11,120v 48,80@-32 85,38v; "
            + "thin 86,38v 44,1< 10,11; thin 10,11 5,42",
        ['T'] = "thick 60,146 60,9; foot 60,0; thin -2,124 3,152 117,152 122,124",
        ['U'] = "pen 0,146 0,56v 52,3>; thin 52,2> 102,56^ 102,150; foot 0,155; foot 102,155",
        ['V'] = "thick 0,146 54,10; thin 56,1 112,150; foot 0,155; foot 111,155",
        ['W'] = "thick 0,146 46,10; thin 48,1 90,136; thick 86,146 132,10; thin 134,1 180,150; "
            + "foot 0,155; foot 86,155; foot 179,155",
        ['X'] = "thick 4,146 98,9; thin 0,5 96,150; foot 4,155; foot 96,155; foot 0,0; foot 99,0",
        ['Y'] = "thick 0,146 50,70 50,9; thin 54,70 102,150; foot 0,155; foot 101,155; foot 50,0",
        ['Z'] = "thin 6,124 10,152 102,152; thick 96,146 10,9; thin 3,3 102,3 109,34",
        [','] = "dot 0,10; thin 8,10v -8,-30",
        ['.'] = "dot 0,10",
        ['-'] = "thick 0,48 32,54",
    }.ToFrozenDictionary();

    // The other italic letters are the roman ones, narrowed and slanted.
    private static readonly FrozenDictionary<char, string> Italic = new Dictionary<char, string>
    {
        ['a'] = Bowl + "; pen 76,92 76,18v 85,3> 102,18",
        ['e'] = "pen 12,46 70,80^ 50,98< 9,44v 42,3> 74,20",
        ['f'] = "pen -40,-59> 0,0^ 0,105^ 40,165> 56,158; dot 54,155; dot -40,-54; thin -20,95 34,95",
        ['h'] = "thick 0,158 0,8; head 0,168; pen 4,60 46,96> 66,70v 66,18v 75,3> 92,18",
        ['i'] = "thin -24,82 -8,98>; pen -8,97> 0,82v 0,18v 9,3> 26,18; dot 0,146",
        ['l'] = "pen 0,158 0,18v 9,3> 26,18; head 0,168",
        ['m'] = "thick 0,92 0,8; head 0,102; pen 4,60 42,96> 61,70v 61,8; pen 64,60 103,96> 122,70v 122,18v 131,3> 148,18",
        ['n'] = "thick 0,92 0,8; head 0,102; pen 4,60 46,96> 66,70v 66,18v 75,3> 92,18",
        ['r'] = "thick 0,92 0,8; head 0,102; pen 4,56 42,96> 50,92; dot 48,89",
        ['ſ'] = "pen -40,-59> 0,0^ 0,105^ 40,165> 56,158; dot 54,155; dot -40,-54",
    }.ToFrozenDictionary();

    public static string Strokes(char letter, bool italic) =>
        (italic ? Italic.GetValueOrDefault(letter) : null)
        ?? Roman.GetValueOrDefault(letter)
        ?? throw new ArgumentException($"The built-in typeface has no '{letter}'.");
}
