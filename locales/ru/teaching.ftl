## Arguments

t-one-variable = Эта команда работает с одной переменной, а здесь их несколько: { $variables }.
t-try-eliminate = Если есть параметры, поставьте впереди квантор: `:eliminate exists { $var }: …`. Таблица строится для каждого случая.
t-several-quantifiers = Одна таблица справляется с одним квантором, и стоять он должен перед всей формулой.
t-try-eliminate-formula = `:eliminate` принимает любую формулу и строит таблицы для каждого её квантора.
t-inner-quantifiers = Сначала решатель устраняет внутренние кванторы; остаётся { $formula }. Эту работу показывает `:eliminate`.
t-needs-formula = Этой команде нужна формула, а многочлен станет формулой, только если его с чем-нибудь сравнить.
t-try-tree = Например: `:tree exists x: x^2 > 1 and x < 0`.
t-try-eliminate-equation = Например: `:eliminate exists x: x^2 + px + q = 0`.

## The saturated system

t-product-derivative = Добавляем производную произведения, { $name } = { $derivative }: у неё есть корень между любыми двумя корнями сомножителей.
t-system = В насыщенной системе { $count } { $count ->
        [one] многочлен
        [few] многочлена
       *[many] многочленов
    }.
t-system-without-constants = В насыщенной системе { $count } { $count ->
        [one] многочлен
        [few] многочлена
       *[many] многочленов
    }; константы в неё не входят.
t-closure = В замыкании { $count } { $count ->
        [one] многочлен
        [few] многочлена
       *[many] многочленов
    }, из них в основе { $base }.
t-general-case = Это случай { $assumptions }. Остальные разбирает `:eliminate`.
t-system-beginning = Насыщение начинается так:
t-origin-given = исходный
t-origin-zero-derivative = производная любой константы
t-origin-zero-remainder = остаток от деления многочлена на себя
t-origin-product = { $name }, производная произведения
t-origin-derivative = производная { $of }
t-origin-remainder = остаток от деления { $dividend } на { $divisor }
t-origin-modified-remainder = модифицированный остаток { $dividend } по { $divisor }
t-origin-leading = старший коэффициент { $of }
t-origin-reductum = { $of } без старшего члена

## Derivations that are too large

t-size-exactly = В насыщенной системе { $count } { $count ->
        [one] многочлен
        [few] многочлена
       *[many] многочленов
    }, а `rows` допускает { $limit }.
t-size-at-least = В насыщенной системе не меньше { $count } { $count ->
        [one] многочлена
       *[other] многочленов
    }, а `rows` допускает { $limit }.
t-size-unwieldy = В насыщенной системе не меньше { $count } { $count ->
        [one] многочлена
       *[other] многочленов
    }, и коэффициенты слишком длинны для работы.
t-raise-rows-to = Все строки покажет `:set rows { $count }`.
t-raise-rows = Предел поднимает `:set rows`.
t-last-step-only = Шагов ({ $count }) слишком много, чтобы печатать их подряд. Любой из них покажет `:goto N`.
t-try-signs = Короткую таблицу даёт `:signs`.
t-without-product = Поэтому обойдёмся без { $name }, а промежуткам между корнями дадим свои столбцы.
t-large-without-product = Без { $name } их всё равно { $exact ->
        [yes] { $count }
       *[no] не меньше { $count }
    }.
t-short-table-instead = Взамен — короткая таблица: только ваши многочлены, а корни нашёл решатель.
t-assuming = Возьмём случай { $assumptions }.
t-many-leaves = В дереве разбора случаев не меньше { $count } { $count ->
        [one] листа
       *[other] листьев
    }, а `leaves` допускает { $limit }.
t-laborious-leaves = В дереве разбора случаев не меньше { $count } { $count ->
        [one] листа
       *[other] листьев
    }, и строить его слишком долго.
t-raise-leaves = Предел поднимает `:set leaves`.
t-solver-instead = Этот квантор устраняет решатель: { $formula }.
t-too-large-to-show = Устранение { $binder } слишком велико, чтобы показать его целиком.
t-solver-working = Решатель ищет ответ; остановить его можно по Ctrl-C.

## Places in a table

t-at-point = в точке { $point }
t-on-interval = на { $interval }
t-in-column = в столбце { $number }
t-column-number = столбец { $number }

## Steps of a table

t-title-constants = начинаем с констант
t-title-base = начинаем с основы
t-title-row = добавляем строку { $row }
t-title-column = добавляем столбец { $column }
t-title-unlabelled-column = добавляем столбец для корня { $row }
t-title-gaps = добавляем столбцы между корнями
t-title-truth = добавляем строку истинностных значений
t-title-short-table = короткая таблица
t-step-no-rows = В этом стиле такие константы не образуют строк, поэтому таблица пуста.
t-step-constants = В насыщенной системе { $count } { $count ->
        [one] многочлен
        [few] многочлена
       *[many] многочленов
    }. Таблица Тарского начинается с констант: их знак один на всей прямой, и двух столбцов хватает.
t-step-base = В замыкании { $count } { $count ->
        [one] многочлен
        [few] многочлена
       *[many] многочленов
    }. Многочлены основы не зависят от { $var }, поэтому в их диаграмме один сегмент — вся прямая.
t-step-ends-derivative = Знаки в ±∞ задаёт производная { $derivative }.
t-step-ends-leading = Знаки в ±∞ задают старший коэффициент { $leading } и степень { $degree }.
t-step-at-root = Так как { $column } — корень { $divisor }, знак там { $kind ->
       *[plain] как у остатка
        [modified] как у модифицированного остатка
        [opposite] обратен знаку модифицированного остатка
    } { $remainder }.
t-step-at-roots = В каждом из { $count } { $count ->
        [one] корня
       *[other] корней
    } знак даёт { $kind ->
       *[plain] остаток
        [modified] модифицированный остаток
    } от деления на строку, которая там равна нулю.
t-step-root = Знаки { $row } { $left } и { $right } разные, значит, между ними ровно один корень.
t-step-other-rows = У остальных строк там корней нет: они берут ненулевой знак у соседа.
t-step-reductum = Старший коэффициент { $leading } равен нулю, поэтому строка повторяет строку { $reductum }.
t-step-no-cut = Внутри интервалов знак не меняется, и новых корней нет.
t-step-cuts = { $count ->
        [1] Внутри одного интервала знак меняется, и корень { $roots } делит его на три сегмента.
        [one] Внутри { $count } интервала знак меняется, и корни { $roots } делят каждый на три сегмента.
       *[other] Внутри { $count } интервалов знак меняется, и корни { $roots } делят каждый на три сегмента.
    }
t-step-gaps = Между соседними корнями ни у одной строки корней нет, поэтому новый столбец берёт ненулевые знаки у соседей. Теперь у каждой точки прямой знаки как в одном из столбцов.
t-step-truth = { $name } — это { $formula }; её значение дают знаки столбца.
t-root-values = { $count ->
        [1] Линейная строка даёт
       *[other] Линейные строки дают
    } { $values }.
t-root-bounds = Отсюда { $bounds }.
t-verdict-open = { $name } истинна в { $count } { $count ->
        [one] столбце
       *[other] столбцах
    } из { $total }.
t-verdict-some = { $name } истинна в { $count } { $count ->
        [one] столбце
       *[other] столбцах
    }, поэтому формула { $formula } истинна.
t-verdict-none = { $name } ложна во всех столбцах, поэтому формула { $formula } ложна.
t-verdict-all = { $name } истинна во всех столбцах, поэтому формула { $formula } истинна.
t-verdict-not-all = { $name } ложна в { $count } { $count ->
        [one] столбце
       *[other] столбцах
    }, поэтому формула { $formula } ложна.

## The short table

t-no-roots = Вещественных корней нет.
t-root-exactly = точно { $root }
t-root-of = корень { $polynomial }
t-root-of-row = корень строки { $number }

## Reasons

t-why-constant = { $row } — { $sign ->
        [negative] отрицательная константа
       *[positive] положительная константа
        [zero] тождественный нуль
    }.
t-why-assumed = { $row } не зависит от { $var }, а из предположений этого случая следует { $fact }.
t-why-derivative = Вблизи { $end } производная { $derivative }, значит, { $row } { $slope ->
        [negative] убывает
       *[positive] возрастает
    }. Многочлен не ограничен, поэтому { $fact } в { $end }.
t-why-leading = Старший коэффициент { $leading }, поэтому { $fact } в { $end }.
t-why-leading-and-degree = Старший коэффициент { $leading }, а степень { $parity ->
        [odd] нечётна
       *[even] чётна
    }, поэтому { $fact } в { $end }.
t-why-no-root-beyond = Оттуда до этого сегмента у строки нет корней.
t-why-division = { $identity }, а { $divisor } обращается в нуль { $place }.
t-why-remainder = Остаток там { $remainder }, поэтому { $fact }.
t-why-remainder-opposite = Остаток там { $remainder }, а множитель слева отрицателен, поэтому { $fact }.
t-why-sign-change = { $before } { $left } и { $after } { $right }, значит, между ними есть корень. Это и есть данный столбец.
t-why-neighbour = { $fact } { $neighbour }, и корней по пути нет, поэтому { $place } знак тот же.
t-why-reductum = Старший коэффициент { $leading }, значит, { $row } совпадает с { $reductum }, и здесь { $fact }.
t-why-truth = Знаки { $place } таковы: { $signs }. Поэтому { $name } там { $holds ->
        [yes] истинна
       *[no] ложна
    }.
t-why-computed = В корне { $root } решатель точно устанавливает, что { $fact }.
t-why-sampled = Корней { $place } нет, а значение при { $sample } равно { $value }, поэтому всюду там { $fact }.

## Moving about

t-no-derivation = Построений ещё не было.
t-try-table = Начните, например, с `:table x^3 + x + 1`.
t-at-last-step = Это последний шаг. `:goto 1` вернёт к началу.
t-at-first-step = Это первый шаг.
t-no-such-step = В последнем построении { $count } { $count ->
        [one] шаг
        [few] шага
       *[many] шагов
    }, и такого номера среди них нет.
t-try-goto = Укажите число от 1 до { $count }, `first` или `last`.
t-no-table = В последнем построении нет таблиц.
t-try-case = Сначала откройте лист командой `:case`.
t-why-usage = Команде `:why` нужны строка и столбец.
t-try-why = Например: `:why 6x x1` или, по номерам, `:why 8 2`.
t-no-such-row = В таблице нет такой строки.
t-rows-are = Укажите многочлен строки, например `{ $example }`, или её номер от 1 до { $count }.
t-no-such-column = В таблице нет такого столбца.
t-columns-are = Укажите одну из меток { $labels } или номер от `c1` до `c{ $count }`.
t-columns-are-numbered = Укажите метку столбца или его номер от `c1` до `c{ $count }`.

## Case trees

t-title-eliminate = устраняем { $binder }
t-title-stage = устраняем квантор { $number } из { $count }, { $binder }
t-title-vanishing = может ли { $value } быть нулём?
t-title-sign = знак { $value }
t-title-leaf = таблица для случая { $number }
t-title-only-leaf = таблица Тарского
t-title-tree = дерево разбора случаев
t-title-folded = дерево разбора случаев, свёрнутое
t-title-too-large = слишком велико для показа
t-title-disjunction = собираем истинные листья
t-title-remainder = что осталось
t-no-quantifier = В формуле нет кванторов, и устранять нечего.
t-no-parameters = Обозначим формулу под квантором через { $name }. Параметров в ней нет, и хватит одной таблицы.
t-parameters = Обозначим формулу под квантором через { $name }. Её многочлены от { $var } зависят от { $count ->
        [1] параметра
       *[other] параметров
    } { $parameters }. Когда алгоритму нужен неизвестный знак, начинается разбор случаев.
t-case = Случай { $number }: { $assumptions }.
t-split-divisor = При насыщении надо делить на { $divisor }, а его степень падает, если { $value } — нуль.
t-split-product = { $name } зависит от степени { $factor }, а она падает, если { $value } — нуль.
t-split-constant = Для таблицы нужен знак константы { $value }, а из предположений он не следует.
t-split-base = Для диаграммы нужен знак { $value } из основы, а из предположений он не следует.
t-split-cases = Разбираем { $count } { $count ->
        [one] случай
        [few] случая
       *[many] случаев
    }: { $cases }.
t-split-none = Но любой знак здесь невозможен.
t-case-number = случай { $number }
t-becomes = Здесь { $given } — это { $row }.
t-impossible = невозможно
t-folded = свёрнуто: { $command }
t-open-leaf = { $command } строит таблицу листа по шагам.
t-open-table = { $command } строит эту таблицу по шагам.
t-every-leaf = Все листья истинны, поэтому формула верна при любых параметрах.
t-no-leaf = Истинных листьев нет, поэтому формула неверна при любых параметрах.
t-true-leaves = { $count ->
        [one] Истинен { $count } лист
        [few] Истинны { $count } листа
       *[many] Истинны { $count } листьев
    } из { $total }; формула равносильна дизъюнкции их предположений.
t-merged = Ветвь, где истинны все листья, записана один раз.
t-shortened = Короче: { $formula }.
t-remainder = Заменив каждый квантор его результатом, получаем:
t-short-answer = Короткий ответ:
t-no-tree = Разбора случаев ещё не было.
t-case-usage = Команде `:case` нужен номер случая, например `:case 2.1`: вторая ветвь, а в ней первая.
t-no-such-stage = Первое число — номер квантора, от 1 до { $count }.
t-no-such-case = В дереве нет такого случая.
t-cases-are = На этом уровне случаи идут от { $first } до { $last }.
t-no-subcases = Эта ветвь кончается на { $command }.

## The quiz

t-quiz-task = Постройте таблицу Тарского для { $polynomials }.
t-quiz-seed = `:quiz seed { $seed }` повторит это задание.
t-quiz-rules = Вводите знаки, отмеченные «?», например `--0+` или `- - 0 +`. `?` покажет ответ, `q` — выход.
t-quiz-question = Вопрос { $number } из { $count }: { $title }
t-quiz-ask-row = Строка, { $count } { $count ->
        [one] знак
        [few] знака
       *[many] знаков
    } слева направо:
t-quiz-ask-column = Столбец { $number }, { $count } { $count ->
        [one] знак
        [few] знака
       *[many] знаков
    } сверху вниз:
t-quiz-ask-truth = И или Л для каждого столбца, всего { $count }:
t-quiz-length = Введено { $given }, а нужно { $count }. Попробуйте ещё раз.
t-quiz-not-sign = { $symbol } — не знак. Вводите `+`, `-` и `0`; `q` — выход.
t-quiz-not-truth = { $symbol } — не истинностное значение. Вводите `И` и `Л`; `q` — выход.
t-quiz-command = Команда прерывает опрос и не выполняется; введите { $command } ещё раз.
t-quiz-right = Верно.
t-quiz-wrong = Правильный ответ: { $solution }; ошибка в { $count } { $count ->
        [one] ячейке
       *[other] ячейках
    }.
t-quiz-stopped = { $count ->
        [one] Остался { $count } вопрос
        [few] Осталось { $count } вопроса
       *[many] Осталось { $count } вопросов
    }. Готовую таблицу покажет `:goto last`.
t-quiz-score = Итог: верных ответов { $right } из { $answers }, верных ячеек { $signs } из { $cells }.
t-quiz-constants = В таблице из одних констант спрашивать не о чем.
t-try-quiz = Попробуйте `:quiz x^2 - 2` или просто `:quiz`: задание придумает программа.
t-quiz-bad-seed = Номер задания — натуральное число, например `:quiz seed 7`.

## Справка

help-saturate = насыщенная система и происхождение её многочленов
help-saturate-more = Добавляет производные и остатки, пока появляются новые, и выводит систему в порядке строк таблицы. У формулы берутся её многочлены. Чьим правилам следовать, задаёт `:set style`.
help-table = построить таблицу Тарского по шагам
help-table-more = Каждый шаг добавляет строку или столбец и объясняет, откуда взялись знаки. Для формулы с одной переменной выводятся ещё строка истинности и ответ. Система больше `rows` сокращается; поднять предел можно командой `:set rows`.
help-eliminate = устранить кванторы разбором случаев
help-eliminate-more = Начинает с самого внутреннего квантора: разбирает случаи по параметрам, строит таблицу в каждом листе, соединяет истинные листья дизъюнкцией и даёт короткий ответ. Дерево больше `leaves` сворачивается; `:case` раскрывает его часть.
help-signs = короткая таблица со значениями корней
help-signs-more = Показывает только ваши многочлены, в корнях и между ними. Система не насыщается, поэтому ответ быстр при любой степени.
help-next = следующий шаг последнего построения
help-back = предыдущий шаг
help-goto = шаг с этим номером
help-moving = `:next`, `:back` и `:goto` возвращают к последней команде `:table` или `:eliminate`. После `:goto` пишется номер, `first` или `last`.
help-why = объяснить одну клетку таблицы
help-why-more = Строка задаётся многочленом, номером или словом `truth`. Столбец — меткой, например `x1`, `-inf` или `+inf`, или номером. Объяснение доводится до констант.
help-case = раскрыть часть дерева разбора случаев
help-case-more = Случаи нумеруются вдоль ветвей: `2.1` — первый подслучай второго случая. Для листа выводится таблица, для свёрнутой ветви — её дерево.
help-tree = дерево формулы с приведёнными атомами
help-tree-more = Во внутренних вершинах стоят кванторы и связки, в каждом листе многочлен сравнивается с нулём.
help-quiz = заполнить таблицу самостоятельно
help-quiz-more = Спрашивает каждую новую строку и столбец; отвечайте знаками, например `--0+`. Без аргумента придумывает задачу, а одинаковое `seed` даёт всему классу одну и ту же.
