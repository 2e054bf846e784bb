#pragma once

#include "render/base/Names.h"
#include "render/matcap/library/LibraryItem.h"

namespace claylight {

enum class LibraryOrder { Source, Name, Date, Hue, Brightness };

inline constexpr Names<LibraryOrder, 5> libraryOrderNames{{{LibraryOrder::Source, "source"},
                                                           {LibraryOrder::Name, "name"},
                                                           {LibraryOrder::Date, "date"},
                                                           {LibraryOrder::Hue, "hue"},
                                                           {LibraryOrder::Brightness, "brightness"}}};

/// Which items to show, and in what order. Every condition that is set must hold.
struct LibraryQuery {
    /// Words that must each be part of a name or a tag.
    QString text;
    bool favorites = false;
    /// Shows only items that have been used, the latest first.
    bool recent = false;
    QString tag;
    std::optional<Origin> origin;
    /// An added folder.
    QString folder;
    std::optional<ColorFamily> color;
    LibraryOrder order = LibraryOrder::Source;
    /// Puts the most alike first, in place of any other order.
    std::optional<Appearance> similarTo;
};

/// Returns the indices of the items to show, in order. `items` is as gatherItems() gave it.
std::vector<size_t> findItems(const std::vector<LibraryItem>& items, const LibraryQuery& query);

}  // namespace claylight
