#pragma once

#include "render/base/Progress.h"
#include "render/matcap/library/LibraryItem.h"

namespace claylight {

// A pack is a ZIP of matcaps. Ours also lists their notes; docs/library.md has the format. Everything here is callable
// from any thread, and throws Error or Cancelled.

enum class IsPack {
    /// The file has a mesh or no image, or cannot be read.
    No,
    /// Its images may be the textures of another program's scene.
    Perhaps,
    Yes,
};

IsPack isMatcapPack(const QString& path);

struct ImportedPack {
    /// Where each of the pack's matcaps now is, including those that the library had already.
    QStringList paths;
    /// Why any other matcaps were left out.
    QStringList failures;
};

/// Copies the matcaps into the artist's own folder, and adds their notes to any that are there. A pack that is not ours
/// gets a subfolder, with its own subfolders and its licence texts. No file is replaced.
ImportedPack importPack(const QString& path, const Progress& progress = {});

/// Packs each item's file, byte for byte, with its name, tags, author, licence and circle. Atomic.
void exportPack(const std::vector<LibraryItem>& items, const QString& path, const Progress& progress = {});

}  // namespace claylight
