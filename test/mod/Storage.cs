using System.IO;
using System.Text;

/// <summary>The mod's folder inside the save, on the real disk.</summary>
static class Storage
{
    public static string WorldFolder;
    public static bool IsDiskFull;
    public static int OpenFiles;

    public static string PathOf(string name) => Path.Combine(WorldFolder, "Storage", "SemapMarkers_SemapMarkers", name);

    /// <summary>Like the game's, it replaces a file of that name and throws on text that is not valid UTF-16.</summary>
    public static TextWriter Create(string name)
    {
        if (!Directory.Exists(WorldFolder)) throw new FileNotFoundException();
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), "");
        OpenFiles++;
        return new Writer { Target = PathOf(name) };
    }

    /// <summary>Nothing reaches the file before a flush, so a crash loses whatever the mod has not flushed.</summary>
    class Writer : TextWriter
    {
        readonly StringBuilder buffer = new StringBuilder();
        public string Target;
        public override Encoding Encoding => new UTF8Encoding(false, true);
        public override void Write(char letter) => buffer.Append(letter);

        public override void Flush()
        {
            if (IsDiskFull) throw new IOException("The disk is full.");
            File.AppendAllText(Target, buffer.ToString(), Encoding);
            buffer.Clear();
        }

        protected override void Dispose(bool disposing)
        {
            OpenFiles--;
            Flush();
        }
    }
}
