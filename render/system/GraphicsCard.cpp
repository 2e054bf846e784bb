#include "render/system/GraphicsCard.h"

#include <QCoreApplication>
#include <QDir>

#include <algorithm>
#include <array>

namespace claylight {
namespace {

constexpr const char* mesaChoice = "DRI_PRIME";
constexpr const char* nvidiaOffload = "__NV_PRIME_RENDER_OFFLOAD";
constexpr const char* glxVendor = "__GLX_VENDOR_LIBRARY_NAME";

/// From slow to fast. AMD's may be either built in or separate, and their memory tells which.
enum class CardKind { Other, IntelBuiltIn, Amd, IntelSeparate, Nvidia };

struct Card {
    CardKind kind = CardKind::Other;
    qint64 memory = 0;
    /// On the PCI bus: "0000:01:00.0".
    QString address;
    /// The firmware started with this card, so the desktop draws with it.
    bool usual = false;
    bool hasLaptopPanel = false;
};

qint64 numberIn(const QString& path)
{
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll().trimmed().toLongLong() : 0;
}

QString linkedName(const QString& path)
{
    return QFileInfo(QFileInfo(path).canonicalFilePath()).fileName();
}

Card readCard(const QDir& cards, const QString& name)
{
    const QString device = cards.filePath(name) + "/device";
    const QString driver = linkedName(device + "/driver");
    Card card{CardKind::Other, numberIn(device + "/mem_info_vram_total"), linkedName(device),
              numberIn(device + "/boot_vga") == 1,
              !cards.entryList({name + "-eDP-*", name + "-LVDS-*"}, QDir::Dirs).isEmpty()};
    // Not nouveau, which on most cards cannot raise the clock, and is then the slower of the two.
    if (driver == "nvidia")
        card.kind = CardKind::Nvidia;
    else if (driver == "amdgpu")
        card.kind = CardKind::Amd;
    else if (driver == "i915" || driver == "xe")
        card.kind = card.address.startsWith("0000:00:") ? CardKind::IntelBuiltIn : CardKind::IntelSeparate;
    return card;
}

}  // namespace

std::vector<EnvironmentSetting> fastCardSettings(const QString& cards)
{
    const QDir folder(cards);
    std::vector<Card> found;
    for (const QString& name : folder.entryList({"card?"}, QDir::Dirs))
        found.push_back(readCard(folder, name));
    const auto speed = [](const Card& card) { return std::pair(card.kind, card.memory); };
    const auto usual = std::ranges::find_if(found, &Card::usual);
    const auto fastest = std::ranges::max_element(found, {}, speed);
    if (usual == found.end() || !usual->hasLaptopPanel || usual->kind == CardKind::Other
        || speed(*fastest) == speed(*usual))
        return {};
    if (fastest->kind == CardKind::Nvidia)
        return {{nvidiaOffload, "1"}, {glxVendor, "nvidia"}};
    return {{mesaChoice, "pci-" + fastest->address.replace(':', '_').replace('.', '_').toLatin1()}};
}

bool preferFastCard()
{
    if (std::ranges::any_of(std::array{mesaChoice, nvidiaOffload, glxVendor, "LIBGL_ALWAYS_SOFTWARE"},
                            qEnvironmentVariableIsSet))
        return false;
    const std::vector<EnvironmentSetting> settings = fastCardSettings("/sys/class/drm");
    for (const EnvironmentSetting& setting : settings)
        qputenv(setting.name, setting.value);
    return !settings.empty();
}

bool nvidiaIsAskedFor()
{
    return qgetenv(glxVendor) == "nvidia" || qEnvironmentVariableIntValue(nvidiaOffload) != 0;
}

void preferUsualCard()
{
    qunsetenv(mesaChoice);
    qunsetenv(glxVendor);
    qputenv(nvidiaOffload, "0");
}

QString driverAdvice()
{
#ifdef Q_OS_WIN
    return QCoreApplication::translate("Text", "Install the driver from the card's maker: NVIDIA, AMD or Intel. "
                                               "A virtual machine or Remote Desktop may hide the card.");
#else
    return QCoreApplication::translate("Text", "Install or update the driver; Mesa's software renderer (Debian's "
                                               "libgl1-mesa-dri and libegl-mesa0) is enough.");
#endif
}

}  // namespace claylight
