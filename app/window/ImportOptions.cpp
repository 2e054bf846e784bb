#include "app/Workbench.h"
#include "app/window/Features.h"

#include <QActionGroup>
#include <QMainWindow>
#include <QMenu>

namespace claylight {
namespace {

template <typename Enum>
using Choice = std::pair<QString, std::optional<Enum>>;

template <typename Enum>
void addChoices(Workbench& workbench, QMenu& menu, std::optional<Enum>& option,
                std::initializer_list<Choice<Enum>> choices)
{
    auto* group = new QActionGroup(&menu);
    for (const Choice<Enum>& choice : choices) {
        QAction* action = menu.addAction(choice.first, &workbench, [&workbench, &option, value = choice.second] {
            option = value;
            Q_EMIT workbench.loadOptionsChanged();
        });
        action->setCheckable(true);
        group->addAction(action);
        QObject::connect(&menu, &QMenu::aboutToShow, action,
                         [action, &option, value = choice.second] { action->setChecked(option == value); });
    }
    menu.addSeparator();
}

}  // namespace

void addImportOptions(Workbench& workbench)
{
    auto* menu = new QMenu(Text::tr("Rea&d Files As"), &workbench.window());
    addChoices<UpAxis>(workbench, *menu, workbench.loadOptions().up,
                       {{Text::tr("Up as the &File Says"), std::nullopt},
                        {Text::tr("&Y Up"), UpAxis::Y},
                        {Text::tr("&Z Up"), UpAxis::Z}});
    addChoices<ColorSpace>(workbench, *menu, workbench.loadOptions().colorSpace,
                           {{Text::tr("&Colours as Usual for the Format"), std::nullopt},
                            {Text::tr("&sRGB Colours"), ColorSpace::Srgb},
                            {Text::tr("&Linear Colours"), ColorSpace::Linear}});
    workbench.addAction(Place::FileFolder, menu->menuAction());
}

}  // namespace claylight
