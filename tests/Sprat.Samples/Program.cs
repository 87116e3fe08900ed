using Sprat.Samples;

if (args is not [string folder])
{
    Console.Error.WriteLine("Usage: Sprat.Samples FOLDER");
    return 1;
}
SampleSprites.Write(folder);
return 0;
