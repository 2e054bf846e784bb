#include "render/matcap/library/LibraryItem.h"

#include "render/matcap/BuiltinMatcaps.h"

#include <QCollator>
#include <QRegularExpression>

#include <map>
#include <numeric>

namespace claylight {
namespace {

// In codes of 255. To hide a different matcap is worse than to show one twice, so only files whose names agree are
// allowed the error of a careless resize.
constexpr float strictTolerance = 0.8f;
constexpr float namesakeTolerance = 4;

bool isSound(const LibraryFile& file)
{
    return file.origin != Origin::Builtin && file.description && file.description->problem.isEmpty();
}

/// "jade" for "Jade-512px", "jade_1024x1024" and "jade 2k".
QString stemWithoutSize(const LibraryFile& file)
{
    static const QRegularExpression size(R"([ @](\d{2,4}(x\d{2,4})?(px)?|\d[kx])$)");
    return foldForSearch(file.stem()).remove(size);
}

/// Two different files of one size are variations, however alike, since nobody makes that copy on purpose.
bool canJoin(const LibraryItem& item, const LibraryFile& file)
{
    const auto clashes = [&](const LibraryFile& other) {
        return other.description->width == file.description->width && other.content != file.content;
    };
    return !clashes(item.file) && std::ranges::none_of(item.copies, clashes)
           && item.file.description->layers == file.description->layers;
}

/// Puts each sound file into an item, the largest files first, so that every copy is compared with its original.
class CopyFinder {
public:
    explicit CopyFinder(std::vector<LibraryItem>& items)
        : m_items(items)
    {
    }

    void add(const LibraryFile& file)
    {
        const QString stem = stemWithoutSize(file);
        size_t place = find(file, stem);
        if (place == m_items.size()) {
            m_items.emplace_back().file = file;
            m_byStem.insert(stem, place);
            m_byGreen.emplace(file.description->fingerprint.mean.g, place);
        } else {
            m_items[place].copies.push_back(file);
        }
        m_byContent.insert(file.content, place);
    }

private:
    size_t find(const LibraryFile& file, const QString& stem) const
    {
        if (!file.content.isEmpty() && m_byContent.contains(file.content))
            return m_byContent[file.content];
        const Mosaic& print = file.description->fingerprint;
        size_t best = m_items.size();
        float least = infinity;
        const auto consider = [&](size_t place, float tolerance) {
            const float difference = copyDifference(m_items[place].file.description->fingerprint, print, tolerance);
            if (difference < least && canJoin(m_items[place], file))
                std::tie(best, least) = std::pair(place, difference);
        };
        for (auto [at, end] = m_byStem.equal_range(stem); at != end; ++at)
            consider(*at, namesakeTolerance);
        const auto end = m_byGreen.upper_bound(print.mean.g + strictTolerance / 255);
        for (auto at = m_byGreen.lower_bound(print.mean.g - strictTolerance / 255); at != end; ++at)
            consider(at->second, strictTolerance);
        return best;
    }

    std::vector<LibraryItem>& m_items;
    QHash<QString, size_t> m_byContent;
    QMultiHash<QString, size_t> m_byStem;
    std::multimap<float, size_t> m_byGreen;
};

void annotate(LibraryItem& item, const Metadata& metadata, const std::vector<BuiltinMatcap>& builtins)
{
    item.notes = metadata.records.value(item.file.content).notes;
    item.layers = item.file.description ? item.file.description->layers : 1;
    item.folderTags = item.file.folderTags();
    QStringList words{item.file.stem()};
    for (const LibraryFile& copy : item.copies) {
        item.notes.merge(metadata.records.value(copy.content).notes);
        words << copy.stem();
        item.folderTags << copy.folderTags();
    }
    item.folderTags.removeDuplicates();
    if (item.file.origin == Origin::Builtin) {
        const BuiltinMatcap& builtin = *std::ranges::find(builtins, item.file.source, &BuiltinMatcap::name);
        item.notes.addTags(builtin.tags);
        item.layers = builtin.layers;
    }
    if (item.notes.name.isEmpty())
        item.notes.name = words.first();
    else
        words << item.notes.name;
    item.searchText = foldForSearch((words + item.notes.tags + item.folderTags).join('\n'));
}

void rankByName(std::vector<LibraryItem>& items)
{
    // The C locale's collator would put "10" before "2", and every capital first.
    QCollator collator(QLocale().language() == QLocale::C ? QLocale(QLocale::English) : QLocale());
    collator.setNumericMode(true);
    std::vector<size_t> order(items.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, [&](size_t a, size_t b) {
        const int sign = collator.compare(items[a].notes.name, items[b].notes.name);
        return sign != 0 ? sign < 0 : items[a].file.source < items[b].file.source;
    });
    for (size_t rank = 0; rank < order.size(); ++rank)
        items[order[rank]].nameRank = int(rank);
}

}  // namespace

const Appearance* LibraryItem::appearance() const
{
    return file.description && file.description->problem.isEmpty() ? &file.description->appearance : nullptr;
}

QStringList LibraryItem::allTags() const
{
    Notes all = notes;
    all.addTags(folderTags);
    return all.tags;
}

std::vector<LibraryFile> LibraryItem::allFiles() const
{
    std::vector<LibraryFile> files{file};
    files.insert(files.end(), copies.begin(), copies.end());
    return files;
}

std::vector<LibraryItem> gatherItems(const std::vector<LibraryFile>& files, const Metadata& metadata)
{
    std::vector<LibraryItem> items;
    std::vector<const LibraryFile*> sound;
    for (const LibraryFile& file : files) {
        if (isSound(file))
            sound.push_back(&file);
        else
            items.emplace_back().file = file;
    }
    std::ranges::sort(sound, {}, [](const LibraryFile* file) {
        return std::tuple(-file->description->width, file->origin, file->source.size(), QStringView(file->source));
    });
    CopyFinder finder(items);
    for (const LibraryFile* file : sound)
        finder.add(*file);

    const std::vector<BuiltinMatcap> builtins = builtinMatcaps();
    for (LibraryItem& item : items)
        annotate(item, metadata, builtins);
    rankByName(items);
    std::ranges::stable_sort(items, {}, [&](const LibraryItem& item) {
        const LibraryFile& file = item.file;
        return std::tuple(file.origin, metadata.folders.indexOf(file.folder),
                          file.origin == Origin::Builtin ? 0 : item.nameRank);
    });
    return items;
}

QString foldForSearch(const QString& text)
{
    constexpr char16_t katakanaToHiragana = u'ァ' - u'ぁ';
    // Through upper case, which also joins "ß" with "ss" and the Turkish "ı" with "i".
    const QString plain = text.normalized(QString::NormalizationForm_KD).toUpper().toCaseFolded();
    QString folded;
    folded.reserve(plain.size());
    for (const QChar letter : plain) {
        const char16_t code = letter.unicode();
        if (code == u'_' || code == u'-')
            folded += ' ';
        else if (code >= u'ァ' && code <= u'ヶ')
            folded += QChar(code - katakanaToHiragana);
        else if (code < 0x300 || code > 0x36f)  // Not an accent. Other scripts' marks are vowels, and must stay.
            folded += letter;
    }
    return folded;
}

}  // namespace claylight
