#include "widgets/matcap/MatcapPage.h"

#include "widgets/BallView.h"
#include "widgets/PlainText.h"
#include "widgets/bake/LightingEditor.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/matcap/MaterialEditor.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QToolButton>

namespace claylight {

MatcapPage::MatcapPage(const QStringList& starters)
    : m_ball(new BallView)
    , m_message(plainLabel())
    , m_material(new MaterialEditor)
    , m_lights(new LightingEditor)
{
    describeControl(m_ball, tr("Matcap preview"), tr("Click or drag to put the chosen light's highlight there"));
    m_ball->setFixedSize(150, 150);
    m_message->setAccessibleName(tr("Matcap status"));
    m_message->setWordWrap(true);
    auto* top = new QHBoxLayout;
    top->addWidget(m_ball);
    top->addLayout(makeSaving(), 1);

    auto* scroll = new QScrollArea;
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setWidgetResizable(true);
    // The scroll area takes the height that is left, so that the ball stays in sight while the settings scroll.
    scroll->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Ignored);
    scroll->setMinimumHeight(80);
    scroll->setWidget(makeSettings(starters));
    scroll->setMinimumWidth(scroll->widget()->minimumSizeHint().width()
                            + scroll->verticalScrollBar()->sizeHint().width());

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 6, 4, 0);
    layout->addLayout(top);
    layout->addWidget(m_message);
    layout->addWidget(scroll, 1);

    connect(m_ball, &BallView::pointed, this, &MatcapPage::pointed);
    connect(m_ball, &BallView::released, this, &MatcapPage::released);
    connect(m_material, &MaterialEditor::edited, this, [this](const BallMaterial& material) {
        m_choices.material = material;
        edit();
    });
    showMessage({});
    refresh();
}

QWidget* MatcapPage::makeSettings(const QStringList& starters)
{
    QComboBox* starter =
        choiceBox(tr("Start from"), tr("Replace the material and the lighting with those of a built-in"));
    starter->setPlaceholderText(tr("Start from a built-in matcap"));
    starter->addItems(starters);
    connect(starter, &QComboBox::textActivated, this, [this, starter](const QString& name) {
        starter->setCurrentIndex(-1);
        Q_EMIT starterChosen(name);
    });

    auto* surroundings = new Disclosure(tr("Scene and view"), Disclosure::Start::Open);
    addSurroundings(surroundings->form());

    auto* settings = new QWidget;
    auto* layout = new QVBoxLayout(settings);
    layout->setContentsMargins({});
    layout->addWidget(starter);
    layout->addWidget(m_material);
    layout->addWidget(m_lights);
    layout->addWidget(surroundings);
    layout->addStretch();
    return settings;
}

void MatcapPage::addSurroundings(QFormLayout* form)
{
    const auto addSwitch = [&](const QString& name, const QString& toolTip, bool MatcapChoices::*field) {
        auto* box = checkBox(name, toolTip);
        form->addRow(box);
        connect(box, &QCheckBox::clicked, this, [this, field](bool on) {
            m_choices.*field = on;
            edit();
        });
        return box;
    };
    m_followView =
        addSwitch(tr("See the ball from the viewport's side"),
                  tr("Switch off to turn the sculpt without changing the matcap"), &MatcapChoices::followView);
    m_inScene = addSwitch(tr("Put the ball in the open scene"),
                          tr("The scene lights it, shades it and shows in it. Drag the probe in the viewport."),
                          &MatcapChoices::inScene);
    form->addRow(tr("Probe"), makeProbeRow());

    m_quality = choiceBox(tr("Capture quality"), tr("How sharp and clean the scene is in glossy reflections"),
                          {tr("Draft"), tr("Good"), tr("Best")});
    form->addRow(tr("Quality"), m_quality);
    m_sceneControls << m_quality;
    connect(m_quality, &QComboBox::activated, this, [this](int index) {
        m_choices.effort.quality = Quality(index);
        m_choices.effort.samples = 0;
        edit();
    });
}

QLayout* MatcapPage::makeProbeRow()
{
    auto* row = new QHBoxLayout;
    row->setSpacing(3);
    for (int axis = 0; axis < 3; ++axis) {
        auto* box = m_probe[size_t(axis)] =
            numberBox(tr("Probe %1").arg("XYZ"[axis]), tr("Where the ball is, in the file's coordinates"), -1e12);
        row->addWidget(box, 1);
        m_sceneControls << box;
        connect(box, &QDoubleSpinBox::valueChanged, this, [this] {
            m_choices.probe = {m_probe[0]->value(), m_probe[1]->value(), m_probe[2]->value()};
            edit();
        });
    }
    QToolButton* reset =
        iconButton(Icon::Reset, tr("Reset probe"), tr("Back to free space in the middle of the scene"));
    row->addWidget(reset);
    m_sceneControls << reset;
    connect(reset, &QToolButton::clicked, this, [this] {
        m_choices.probe.reset();
        edit();
    });
    return row;
}

QLayout* MatcapPage::makeSaving()
{
    m_name = new QLineEdit;
    m_name->setPlaceholderText(tr("My matcap"));
    describeControl(m_name, tr("Matcap name"), tr("What the matcap will be called"));
    m_size = choiceBox(tr("Matcap size"), tr("Pixels on a side. Only sharp reflections need more than 512."));
    for (int size = Recipe::smallestSize; size <= Recipe::largestSize; size *= 2)
        m_size->addItem(tr("%1 px").arg(size), size);
    connect(m_size, &QComboBox::activated, this, [this] {
        m_choices.size = m_size->currentData().toInt();
        edit();
    });

    QPushButton* toLibrary =
        pushButton(tr("Save to Library"), tr("Add it to the library, with its recipe, and use it"));
    toLibrary->setObjectName("primary");
    QPushButton* toFile = pushButton(tr("Save As…"), tr("Write a two-layer EXR, a flat PNG or a pair of images"));
    m_saveButtons = {toLibrary, toFile};
    connect(toLibrary, &QPushButton::clicked, this, &MatcapPage::saveToLibraryRequested);
    connect(toFile, &QPushButton::clicked, this, &MatcapPage::saveAsRequested);

    auto* column = new QVBoxLayout;
    column->addStretch();
    for (QWidget* control : QWidgetList{m_name, m_size, toLibrary, toFile})
        column->addWidget(control);
    column->addStretch();
    return column;
}

void MatcapPage::setChoices(const MatcapChoices& choices)
{
    m_choices = choices;
    refresh();
}

void MatcapPage::setName(const QString& name)
{
    m_name->setText(name);
}

QString MatcapPage::name() const
{
    const QString typed = m_name->text().simplified();
    return typed.isEmpty() ? m_name->placeholderText() : typed;
}

void MatcapPage::setHasScene(bool hasScene)
{
    m_hasScene = hasScene;
    refresh();
}

void MatcapPage::showProbe(const glm::dvec3& probe)
{
    // Setting the same place again would wipe out what is being typed.
    if (std::exchange(m_shownProbe, probe) == probe)
        return;
    for (int axis = 0; axis < 3; ++axis)
        showNumber(m_probe[size_t(axis)], probe[axis]);
}

void MatcapPage::showMatcap(const MatcapPtr& matcap)
{
    Look look;
    look.matcap = matcap;
    m_ball->showLook(look);
    for (QWidget* button : std::as_const(m_saveButtons))
        button->setEnabled(matcap != nullptr);
}

void MatcapPage::showMessage(const QString& message)
{
    m_message->setText(message.isEmpty() ? tr("Drag on the ball to move a highlight.") : message);
    m_message->setForegroundRole(message.isEmpty() ? QPalette::PlaceholderText : QPalette::WindowText);
}

void MatcapPage::refresh()
{
    m_material->setMaterial(m_choices.material);
    m_followView->setChecked(m_choices.followView);
    m_inScene->setChecked(m_choices.inScene && m_hasScene);
    m_inScene->setEnabled(m_hasScene);
    for (QWidget* control : std::as_const(m_sceneControls))
        control->setEnabled(m_inScene->isChecked());
    m_quality->setCurrentIndex(int(m_choices.effort.quality));
    // The command line can bake any size.
    if (m_size->findData(m_choices.size) < 0)
        m_size->addItem(tr("%1 px").arg(m_choices.size), m_choices.size);
    m_size->setCurrentIndex(m_size->findData(m_choices.size));
}

void MatcapPage::edit()
{
    refresh();
    Q_EMIT edited(m_choices);
}

}  // namespace claylight
