# Turns each folder of assets/ into an atlas with its metadata, at full and at half size:
#
#   assets/ui/  ->  atlases/ui.png  atlases/ui.json  atlases/ui@0.5x.png  atlases/ui@0.5x.json
#
#   make -j       builds what is out of date
#   make watch    keeps doing so, until Ctrl-C
#   make clean
#
# It needs GNU make. The folders directly in assets/ cannot have spaces in their names; what is inside them can.

ASSETS       = assets
OUT          = atlases
SCALE        = 0.5
LAYOUT_FLAGS = --mode compact --trim-transparent --padding 2
TRANSFORM    = json
EXTENSION    = json

folders := $(wildcard $(ASSETS)/*/.)
ifneq ($(filter-out $(ASSETS)/%/.,$(folders)),)
  $(error a folder directly in $(ASSETS)/ has a space in its name; rename it)
endif
full    := $(folders:$(ASSETS)/%/.=$(OUT)/%)
scaled  := $(full:%=%@$(SCALE)x)
atlases := $(full) $(scaled)

.PHONY: all watch clean
all: $(atlases:=.png) $(atlases:=.$(EXTENSION))

# The depfile names every image and folder that was read, so a sprite that is changed, added or removed is noticed.
$(full:=.layout): $(OUT)/%.layout: Makefile | $(OUT)
	spratlayout '$(ASSETS)/$*' $(LAYOUT_FLAGS) -o '$@' --depfile '$@.d'

$(scaled:=.layout): $(OUT)/%@$(SCALE)x.layout: Makefile | $(OUT)
	spratlayout '$(ASSETS)/$*' $(LAYOUT_FLAGS) --scale $(SCALE) -o '$@' --depfile '$@.d'

$(atlases:=.png): %.png: %.layout
	spratpack '$<' -o '$@'

$(atlases:=.$(EXTENSION)): %.$(EXTENSION): %.layout
	spratconvert '$<' --transform $(TRANSFORM) --atlas '$(notdir $*).png' -o '$@'

$(OUT):
	mkdir -p '$@'

# Looks once a second. A failure, such as a half-saved image, is shown once and tried again.
watch:
	@while sleep 1; do \
	    $(MAKE) --no-print-directory -q all 2>/dev/null && { shown=; continue; }; \
	    log=$$($(MAKE) --no-print-directory -k all 2>&1) && key= || key=$$(printf '%s\n' "$$log" | sort); \
	    [ -n "$$key" ] && [ "$$key" = "$$shown" ] || printf '%s\n' "$$log"; \
	    shown=$$key; \
	done

clean:
	rm -f $(foreach atlas,$(atlases),'$(atlas).png' '$(atlas).$(EXTENSION)' '$(atlas).layout' '$(atlas).layout.d')

-include $(atlases:=.layout.d)
