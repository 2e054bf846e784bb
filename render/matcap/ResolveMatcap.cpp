#include "render/matcap/ResolveMatcap.h"

#include "render/matcap/BuiltinMatcaps.h"
#include "render/matcap/library/Library.h"

#include <QFileInfo>

#include <mutex>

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

MatcapPtr loadByName(const QString& fileOrName)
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

bool isSameMatcap(const Matcap& a, const Matcap& b)
{
    const auto contents = [](const Matcap& one) {
        return std::tie(one.source, one.name, one.warnings, one.diffuse.pixels, one.specular.pixels,
                        one.secondBall.pixels);
    };
    return contents(a) == contents(b);
}

}  // namespace

MatcapPtr resolveMatcap(const QString& fileOrName)
{
    static std::mutex mutex;
    static std::vector<std::weak_ptr<const Matcap>> inUse;
    MatcapPtr loaded = loadByName(fileOrName);
    const std::scoped_lock lock(mutex);
    std::erase_if(inUse, [](const auto& entry) { return entry.expired(); });
    for (const auto& entry : inUse) {
        if (MatcapPtr earlier = entry.lock(); earlier && isSameMatcap(*earlier, *loaded))
            return earlier;
    }
    inUse.emplace_back(loaded);
    return loaded;
}

}  // namespace claylight
