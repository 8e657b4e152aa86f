package main

import (
	"strconv"

	"github.com/spf13/pflag"

	"github.com/rescueroute/rescueroute/internal/fault"
	"github.com/rescueroute/rescueroute/internal/job/param"
	"github.com/rescueroute/rescueroute/internal/notice"
)

// paramFlag is the flag for a parameter.
type paramFlag struct {
	spec   *param.Spec
	values param.Values
	text   string
}

// addFlag adds the flag that sets a parameter among some values.
func addFlag(flags *pflag.FlagSet, values param.Values, p param.Param) {
	spec := p.Describe()
	help := spec.Help
	if spec.Opposite {
		help = "do not " + help
	}
	flag := flags.VarPF(&paramFlag{spec: spec, values: values}, spec.FlagName(), "", help)
	if spec.Kind == param.Switch {
		flag.NoOptDefVal = "true"
	}
}

func (f *paramFlag) String() string { return f.text }

func (f *paramFlag) Type() string {
	if f.spec.Kind == param.Switch {
		return "bool" // for which pflag shows no value
	}
	return f.spec.Placeholder
}

func (f *paramFlag) Set(text string) error {
	if f.text != "" && f.spec.Kind == param.List {
		text = f.text + "," + text // a second --closed-ways must not open the first's
	}
	f.text = text
	if on, err := strconv.ParseBool(text); err == nil && f.spec.Opposite {
		text = strconv.FormatBool(!on)
	}
	return f.values.Set(f.spec, text)
}

// checkFileFlags refuses an empty file name, as a script's unset variable gives:
// --scenario "" would otherwise route through every closure.
func checkFileFlags(flags *pflag.FlagSet) (err error) {
	flags.Visit(func(f *pflag.Flag) {
		if kind, _ := pflag.UnquoteUsage(f); kind == "FILE" && f.Value.String() == "" {
			err = fault.InField("--"+f.Name, notice.EmptyFileName())
		}
	})
	return err
}
