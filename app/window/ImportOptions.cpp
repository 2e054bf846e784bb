#include "app/Workbench.h"
#include "app/window/Features.h"
#include "render/geometry/shapes/Samples.h"
#include "widgets/PlainText.h"

#include <QActionGroup>
#include <QMainWindow>
#include <QMenu>

namespace claylight {
namespace {

template <typename Enum>
using Choice = std::pair<QString, std::optional<Enum>>;

template <typename Enum>
void addChoices(const std::function<void()>& readAgain, QMenu& menu, std::optional<Enum>& option,
                std::initializer_list<Choice<Enum>> choices)
{
    auto* group = new QActionGroup(&menu);
    for (const Choice<Enum>& choice : choices) {
        QAction* action = menu.addAction(choice.first, &menu, [readAgain, &option, value = choice.second] {
            option = value;
            readAgain();
        });
        action->setCheckable(true);
        group->addAction(action);
        QObject::connect(&menu, &QMenu::aboutToShow, action,
                         [action, &option, value = choice.second] { action->setChecked(option == value); });
    }
    menu.addSeparator();
}

void listColorSets(QMenu& menu, const Project& project, const ReadAgain& readAgain)
{
    menu.clear();
    for (const ProjectFile& file : project.files) {
        if (file.model->colorSets.size() < 2)
            continue;
        if (project.files.size() > 1)
            menu.addAction(plainMenuText(file.model->name))->setEnabled(false);
        for (const QString& name : file.model->colorSets) {
            QAction* action = menu.addAction(plainMenuText(name), &menu, [readAgain, name, &project, id = file.id] {
                const auto now = std::ranges::find(project.files, id, &ProjectFile::id);
                if (now == project.files.end())
                    return;
                LoadOptions options = now->options;
                options.colorSet = name;
                readAgain(*now, options);
            });
            action->setCheckable(true);
            action->setChecked(name == file.model->colorSet);
        }
        menu.addSeparator();
    }
    if (menu.isEmpty())
        menu.addAction(Text::tr("No open file has more than one"))->setEnabled(false);
}

}  // namespace

void addImportOptions(Workbench& workbench, LoadOptions& chosen, const ReadAgain& readAgain)
{
    const auto readAll = [&workbench, &chosen, readAgain] {
        for (const ProjectFile& file : workbench.document().project().files) {
            LoadOptions options = file.options;
            options.up = chosen.up;
            options.colorSpace = chosen.colorSpace;
            options.normals = chosen.normals;
            if (!file.path.isEmpty() && !isSample(file.path))
                readAgain(file, options);
        }
    };
    auto* menu = new QMenu(Text::tr("Rea&d Files As"), &workbench.window());
    addChoices<UpAxis>(readAll, *menu, chosen.up,
                       {{Text::tr("Up as the &File Says"), std::nullopt},
                        {Text::tr("&Y Up"), UpAxis::Y},
                        {Text::tr("&Z Up"), UpAxis::Z}});
    addChoices<ColorSpace>(readAll, *menu, chosen.colorSpace,
                           {{Text::tr("&Colours as Usual for the Format"), std::nullopt},
                            {Text::tr("&sRGB Colours"), ColorSpace::Srgb},
                            {Text::tr("&Linear Colours"), ColorSpace::Linear}});
    addChoices<NormalSource>(readAll, *menu, chosen.normals,
                             {{Text::tr("S&mooth Normals"), std::nullopt},
                              {Text::tr("The File's Own &Normals and Hard Edges"), NormalSource::File}});
    workbench.addAction(Place::FileFolder, menu->menuAction());

    auto* sets = new QMenu(Text::tr("Colo&ur Set"), &workbench.window());
    QObject::connect(sets, &QMenu::aboutToShow, sets, [sets, &workbench, readAgain] {
        listColorSets(*sets, workbench.document().project(), readAgain);
    });
    workbench.addAction(Place::FileFolder, sets->menuAction());
}

}  // namespace claylight
