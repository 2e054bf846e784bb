#include "app/cli/MeshOptions.h"

namespace claylight {

void addLoadOptions(Arguments& arguments)
{
    arguments.addOption("up", listNames(upAxisNames),
                        Text::tr("The up axis. Default: y; z for STL; or what the file declares"));
    arguments.addOption("input-colors", listNames(colorSpaceNames),
                        Text::tr("How to read vertex colours. Default: linear for glTF, else srgb"));
    arguments.addOption("color-set", "NAME",
                        Text::tr("Which of a file's colour sets is the paint: its name, or its number from 0"));
    arguments.addOption("entry", "NAME", Text::tr("Which mesh to open, where a ZIP archive holds several"));
}

LoadOptions readLoadOptions(const Arguments& arguments, LoadOptions options)
{
    if (arguments.has("up"))
        options.up = arguments.choice("up", upAxisNames, UpAxis::Y);
    if (arguments.has("input-colors"))
        options.colorSpace = arguments.choice("input-colors", colorSpaceNames, ColorSpace::Srgb);
    if (arguments.has("color-set"))
        options.colorSet = arguments.text("color-set");
    if (arguments.has("entry"))
        options.entry = arguments.text("entry");
    return options;
}

void addExportOptions(Arguments& arguments)
{
    arguments.addOption(
        "colors", listNames(colorEncodingNames),
        Text::tr("How to write colours; float is linear and unclamped. Default: linear for GLB, else srgb"));
    arguments.addOption("obj-colors", listNames(objColorsNames),
                        Text::tr("An OBJ's colours go on its v lines (default), or are ZBrush polypaint"));
    arguments.addOption("color-exposure", "STOPS", Text::tr("Brightens or darkens the colours that are written"));
}

ExportOptions readExportOptions(const Arguments& arguments, ExportOptions options)
{
    if (arguments.has("colors"))
        options.colors = arguments.choice("colors", colorEncodingNames, ColorEncoding::Srgb);
    options.objColors = arguments.choice("obj-colors", objColorsNames, options.objColors);
    options.exposure = arguments.number("color-exposure", options.exposure, -32, 32);
    return options;
}

}  // namespace claylight
