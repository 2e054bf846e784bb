#include "render/matcap/ResolveMatcap.h"

#include "render/matcap/BuiltinMatcaps.h"
#include "render/matcap/library/Library.h"

#include <QFileInfo>

namespace claylight {
namespace {

MatcapPtr loadWithNotes(const QString& path, const Notes& notes)
{
    MatcapPtr matcap = loadMatcapFile(path, {.ball = notes.ball});
    if (notes.name.isEmpty() || notes.name == matcap->name)
        return matcap;
    auto renamed = std::make_shared<Matcap>(*matcap);
    renamed->name = notes.name;
    return renamed;
}

}  // namespace

MatcapPtr resolveMatcap(const QString& fileOrName)
{
    const std::vector<BuiltinMatcap> builtins = builtinMatcaps();
    if (std::ranges::find(builtins, fileOrName, &BuiltinMatcap::name) != builtins.end())
        return builtinMatcap(fileOrName);
    if (const QFileInfo file(fileOrName); file.isFile() || file.isAbsolute() || fileOrName.startsWith('.'))
        return loadWithNotes(fileOrName, notesAbout(fileOrName));

    Library library;
    library.peek();
    const LibraryItem item = library.itemNamed(fileOrName);
    return item.file.origin == Origin::Builtin ? builtinMatcap(item.file.source)
                                               : loadWithNotes(item.file.source, item.notes);
}

}  // namespace claylight
