#include "widgets/look/LookPanel.h"

#include "render/scene/Shot.h"
#include "widgets/PlainText.h"
#include "widgets/controls/ColorButton.h"
#include "widgets/controls/Disclosure.h"
#include "widgets/controls/Fields.h"
#include "widgets/controls/Icons.h"
#include "widgets/controls/SliderRow.h"
#include "widgets/look/LayerHeader.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QPushButton>
#include <QScrollBar>
#include <QToolButton>

// The function that reaches one member of a look.
#define LOOK_FIELD(member)                                                                                             \
    [](Look & look) -> auto&                                                                                           \
    {                                                                                                                  \
        return look.member;                                                                                            \
    }

namespace claylight {

namespace {

QString withTint(const QString& name, const LayerLook& layer)
{
    return layer.tint == glm::vec3(1) ? name : LookPanel::tr("%1, tinted").arg(name);
}

}  // namespace

LookPanel::LookPanel()
{
    auto* contents = new QWidget;
    QFormLayout* form = makeForm(contents);
    form->setContentsMargins(10, 6, 6, 6);
    addDiffuse(*form);
    addSpecular(*form);
    form->addItem(new QSpacerItem(0, 6));
    addLight(*form);
    auto* more = new Disclosure(tr("Shading and background"));
    addMore(*more->form());
    form->addRow(more);

    setWidget(contents);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setMinimumWidth(sizeHint().width());
}

QSize LookPanel::sizeHint() const
{
    const int needed = widget()->minimumSizeHint().width() + verticalScrollBar()->sizeHint().width();
    return {std::max(fontMetrics().horizontalAdvance('0') * 34, needed), widget()->sizeHint().height()};
}

void LookPanel::setLook(const Look& look)
{
    m_look = look;
    for (const std::function<void()>& refresh : m_refreshers)
        refresh();
}

void LookPanel::addDiffuse(QFormLayout& form)
{
    auto* header = new LayerHeader(tr("Diffuse"));
    m_refreshers.emplace_back([this, header] {
        header->setLayer(m_look.diffuseLayer(), m_look.diffuse.gain(),
                         m_look.matcap ? withTint(m_look.matcap->name, m_look.diffuse) : QString());
    });
    form.addRow(header);
    form.addRow(tr("Tint"),
                swatch({tr("Diffuse tint"), tr("Colours the body of the material")}, LOOK_FIELD(diffuse.tint)));
    form.addRow(tr("Strength"), slider({tr("Diffuse strength"), tr("Brightness of the diffuse layer")},
                                       LOOK_FIELD(diffuse.strength), {0, 2}));
}

void LookPanel::addSpecular(QFormLayout& form)
{
    auto* header = new LayerHeader(tr("Specular"));
    auto* offer = new QPushButton;
    QToolButton* unlink =
        iconButton(Icon::Reset, tr("Reset specular source"), tr("Use the matcap's own specular layer again"));
    header->addButton(offer);
    header->addButton(unlink);
    QWidget* tint = swatch({tr("Specular tint"), tr("Colours the highlights")}, LOOK_FIELD(specular.tint));
    QWidget* strength =
        slider({tr("Specular strength"), tr("Brightness of the highlights")}, LOOK_FIELD(specular.strength), {0, 4});
    form.addRow(header);
    form.addRow(tr("Tint"), tint);
    form.addRow(tr("Strength"), strength);

    const auto isPair = [this] { return m_look.matcap && !m_look.matcap->secondBall.empty(); };
    const auto takeFrom = [this](const MatcapPtr& matcap) {
        edit<MatcapPtr>(LOOK_FIELD(specularMatcap), matcap, tr("Specular source"));
        Q_EMIT editFinished();
    };
    connect(unlink, &QToolButton::clicked, this, [takeFrom] { takeFrom(nullptr); });
    connect(offer, &QPushButton::clicked, this,
            [=, this] { isPair() ? takeFrom(m_look.matcap) : Q_EMIT splitRequested(); });
    m_refreshers.emplace_back([=, this] {
        const bool present = !m_look.specularLayer().empty();
        const MatcapPtr& source = m_look.specularMatcap ? m_look.specularMatcap : m_look.matcap;
        header->setLayer(m_look.specularLayer(), m_look.specular.gain(),
                         present ? withTint(source->name, m_look.specular) : tr("None"));
        offer->setText(isPair() ? tr("Use right ball") : tr("Split"));
        describeControl(offer, offer->text(),
                        isPair() ? tr("This image holds two balls. Use the right one as the specular layer.")
                                 : tr("Separate this matcap's highlights, so that a tint leaves them alone"));
        offer->setVisible(m_look.matcap && !present);
        unlink->setVisible(m_look.specularMatcap != nullptr);
        tint->setEnabled(present);
        strength->setEnabled(present);
    });
}

void LookPanel::addLight(QFormLayout& form)
{
    form.addRow(tr("Rotate"), slider({tr("Rotation"), tr("Turns the matcap, and the light with it")},
                                     LOOK_FIELD(rotation), {-180, 180, 0, 0, "°"}));
    form.addRow(tr("Exposure"),
                slider({tr("Exposure"), tr("In stops: each doubles the brightness")}, LOOK_FIELD(exposure), {-3, 3}));
    form.addRow(tr("Cavity"),
                slider({tr("Cavity"), tr("Lightens ridges and darkens valleys")}, LOOK_FIELD(cavity), {0, 2}));
    form.addRow(tr("Occlusion"), slider({tr("Occlusion"), tr("Soft shadow in folds and corners, worked out on screen")},
                                        LOOK_FIELD(ssao), {0, 2}));
}

void LookPanel::addMore(QFormLayout& form)
{
    form.addRow(check({tr("Material colours"), tr("Show the file's material colours where there is no paint")},
                      LOOK_FIELD(materials)));
    form.addRow(check({tr("Flip the matcap"), tr("Mirror it left to right")}, LOOK_FIELD(flip)));
    form.addRow(
        check({tr("Look up per vertex"), tr("Find the place in the matcap at each vertex, as older engines do")},
              LOOK_FIELD(perVertex)));
    form.addRow(tr("Lookup"),
                choice<Lookup>(
                    {tr("Lookup"), tr("How a surface finds its place in the matcap. Perspective agrees with Blender.")},
                    LOOK_FIELD(lookup), {tr("Perspective"), tr("Plain normal"), tr("Reflection")}));
    form.addRow(tr("Backdrop"),
                choice<BackgroundKind>({tr("Background"), tr("What shows behind the sculpt")},
                                       LOOK_FIELD(background.kind), {tr("Solid"), tr("Gradient"), tr("Transparent")}));
    QWidget* top = swatch({tr("Background colour"), tr("The solid colour, or the top of the gradient")},
                          LOOK_FIELD(background.color));
    QWidget* bottom = swatch({tr("Bottom colour"), tr("The bottom of the gradient")}, LOOK_FIELD(background.bottom));
    form.addRow(tr("Colour"), top);
    form.addRow(tr("Bottom"), bottom);
    form.addRow(tr("Shadow"), slider({tr("Contact shadow"), tr("A soft shadow on the ground under the sculpt")},
                                     LOOK_FIELD(shadow), {0, 1}));
    m_refreshers.emplace_back([this, top, bottom] {
        top->setEnabled(m_look.background.kind != BackgroundKind::Transparent);
        bottom->setEnabled(m_look.background.kind == BackgroundKind::Gradient);
    });
}

template <typename Value>
void LookPanel::edit(const Field<Value>& field, const Value& value, const QString& what)
{
    Look look = m_look;
    field(look) = value;
    Q_EMIT edited(look, what);
}

QWidget* LookPanel::slider(const Caption& caption, const Field<float>& field, const SliderRange& range)
{
    Look initial = defaultLook();
    auto* row = new SliderRow(caption.name, caption.toolTip,
                              {range.min, range.max, field(initial), range.decimals, range.suffix});
    connect(row, &SliderRow::edited, this, [=, this](float value) { edit(field, value, caption.name); });
    connect(row, &SliderRow::finished, this, &LookPanel::editFinished);
    m_refreshers.emplace_back([this, row, field] { row->setValue(field(m_look)); });
    return row;
}

QWidget* LookPanel::swatch(const Caption& caption, const Field<glm::vec3>& field)
{
    Look initial = defaultLook();
    auto* button = new ColorButton(caption.name, caption.toolTip, field(initial));
    connect(button, &ColorButton::edited, this, [=, this](glm::vec3 color) { edit(field, color, caption.name); });
    connect(button, &ColorButton::finished, this, &LookPanel::editFinished);
    m_refreshers.emplace_back([this, button, field] { button->setColor(field(m_look)); });
    return button;
}

QWidget* LookPanel::check(const Caption& caption, const Field<bool>& field)
{
    QCheckBox* box = checkBox(caption.name, caption.toolTip);
    connect(box, &QCheckBox::clicked, this, [=, this](bool on) {
        edit(field, on, caption.name);
        Q_EMIT editFinished();
    });
    m_refreshers.emplace_back([this, box, field] { box->setChecked(field(m_look)); });
    return box;
}

template <typename Enum>
QWidget* LookPanel::choice(const Caption& caption, const Field<Enum>& field, const QStringList& titles)
{
    QComboBox* list = choiceBox(caption.name, caption.toolTip, titles);
    QToolButton* reset = iconButton(Icon::Reset, tr("Reset %1").arg(caption.name));
    Look fresh = defaultLook();
    const int initial = int(field(fresh));
    const auto choose = [=, this](int index) {
        edit(field, Enum(index), caption.name);
        Q_EMIT editFinished();
    };
    connect(list, &QComboBox::activated, this, choose);
    connect(reset, &QToolButton::clicked, this, [=] { choose(initial); });
    m_refreshers.emplace_back([=, this] {
        list->setCurrentIndex(int(field(m_look)));
        reset->setEnabled(list->currentIndex() != initial);
    });
    auto* both = new QWidget;
    auto* row = new QHBoxLayout(both);
    row->setContentsMargins({});
    row->setSpacing(4);
    row->addWidget(list, 1);
    row->addWidget(reset);
    return both;
}

}  // namespace claylight
