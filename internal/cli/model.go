package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/specnb/specnb/nb"
)

const modelForms = "auto, auto-arma, auto-arima, auto-arima:PERIOD, ar:P, ma:Q, arma:P,Q, arima:P,D,Q, " +
	"arima:P,D,Q,SP,SD,SQ,PERIOD (either may end in ,drift) or tar:ORDER,DELAY"

func parseModel(text string) (nb.Model, error) {
	kind, rest, _ := strings.Cut(strings.ToLower(text), ":")
	rest, drift := strings.CutSuffix(rest, ",drift")
	orders, err := numbers(rest, strings.Count(rest, ",")+1, strconv.Atoi)
	if err != nil && rest != "" || drift && kind != "arima" {
		kind = ""
	}
	switch fmt.Sprint(kind, ":", len(orders)) {
	case "auto:0":
		return nb.AutoAR(), nil
	case "auto-arma:0":
		return nb.AutoARMA(), nil
	case "auto-arima:0":
		return nb.AutoARIMA(), nil
	case "auto-arima:1":
		return nb.AutoARIMA().Seasonal(orders[0]), nil
	case "ar:1":
		return nb.AR(orders[0]), nil
	case "ma:1":
		return nb.MA(orders[0]), nil
	case "arma:2":
		return nb.ARMA(orders[0], orders[1]), nil
	case "arima:3", "arima:7":
		m := nb.ARIMA(orders[0], orders[1], orders[2])
		if len(orders) > 3 {
			m = m.Seasonal(orders[3], orders[4], orders[5], orders[6])
		}
		if drift {
			m = m.Drift()
		}
		return m, nil
	case "tar:2":
		return nb.TAR(orders[0], orders[1]), nil
	}
	return nil, usageError(fmt.Sprintf("the model %q is not one of %s", text, modelForms))
}
