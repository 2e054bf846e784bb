#include "render/matcap/library/LibraryQuery.h"

namespace claylight {
namespace {

bool isFromSource(const LibraryItem& item, const LibraryQuery& query)
{
    const auto fits = [&](const LibraryFile& file) {
        return (!query.origin || file.origin == *query.origin)
               && (query.folder.isEmpty() || file.folder == query.folder);
    };
    return fits(item.file) || std::ranges::any_of(item.copies, fits);
}

bool matches(const LibraryItem& item, const LibraryQuery& query, const QStringList& words)
{
    const Notes& notes = item.notes;
    return (!query.favorites || notes.favorite) && (!query.recent || notes.lastUsed != 0)
           && (query.tag.isEmpty() || (notes.tags + item.folderTags).contains(query.tag, Qt::CaseInsensitive))
           && isFromSource(item, query)
           && (!query.color || (item.appearance() && item.appearance()->family() == *query.color))
           && std::ranges::all_of(words, [&](const QString& word) { return item.searchText.contains(word); });
}

/// Round the colour wheel from where red begins, and then the neutrals. Each band of hue runs from light to dark, which
/// looks ordered where an exact sort looks like noise.
double hueKey(const Appearance& look)
{
    const std::optional<float> hue = look.hue();
    constexpr float band = 10;
    return (hue ? std::floor(std::fmod(*hue + 25, 360.0f) / band) : 360 / band) - 0.9f * look.brightness();
}

/// Smaller keys come first.
double sortKey(const LibraryItem& item, const LibraryQuery& query)
{
    const Appearance* look = item.appearance();
    if (query.similarTo)
        return look ? lookDistance(*look, *query.similarTo) : infinity;
    if (query.recent)
        return -double(item.notes.lastUsed);
    switch (query.order) {
    case LibraryOrder::Source:
        break;
    case LibraryOrder::Name:
        return item.nameRank;
    case LibraryOrder::Date:
        return item.file.origin == Origin::Builtin ? infinity : -double(item.file.modified);
    case LibraryOrder::Hue:
        return look ? hueKey(*look) : infinity;
    case LibraryOrder::Brightness:
        return look ? -look->brightness() : infinity;
    }
    return 0;
}

}  // namespace

std::vector<size_t> findItems(const std::vector<LibraryItem>& items, const LibraryQuery& query)
{
    const QStringList words = foldForSearch(query.text).simplified().split(' ', Qt::SkipEmptyParts);
    std::vector<std::pair<double, size_t>> found;
    for (size_t place = 0; place < items.size(); ++place) {
        if (matches(items[place], query, words))
            found.emplace_back(sortKey(items[place], query), place);
    }
    std::ranges::sort(found);
    std::vector<size_t> places;
    places.reserve(found.size());
    for (const auto& [key, place] : found)
        places.push_back(place);
    return places;
}

}  // namespace claylight
